using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Design;

/// <summary>Proof files for drained and layered ground, checked by verify.py, which shares no code with the solver.</summary>
public sealed class GroundProofTests : Workspace
{
    private const string Verify = "python/fastenvelope/verify.py";

    [Fact]
    public void APassOnSandOverClayIsProvedAndNoChangeGetsPastTheChecker()
    {
        OutsideTool.RequirePython("numpy");
        Write("problem.json", """
            { "type": "footing", "shape": "circle", "width": 4, "surcharge": 3, "interfaceAngle": 20, "soil": { "layers": [
              { "top": 0, "bottom": 1.5, "frictionAngle": 32, "unitWeight": 9 },
              { "top": 1.5, "bottom": 6, "su": 12, "suBottom": 20, "unitWeight": 6 }] } }
            """);
        Write("loads.csv", "V,Hx,My\n100,5,10\n");
        Assert.Equal(0, Run("check problem.json loads.csv --bearing 1.5 --sliding 1.2 --material 1.25 --proof proof.npz").Code);
        string report = OutsideTool.Run(OutsideTool.Python, "-I", Verify, PathOf("proof.npz"));
        Assert.Contains("1 of 1 cases pass", report, StringComparison.Ordinal);
        Assert.Equal("ok\n", OutsideTool.Run(
            OutsideTool.Python, "-B", "tests/FastEnvelope.Tests/Design/tamper_ground.py", Verify, PathOf("proof.npz")));
    }
}
