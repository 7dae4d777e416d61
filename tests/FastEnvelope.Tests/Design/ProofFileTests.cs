using System.IO.Compression;
using System.Runtime.InteropServices;
using FastEnvelope.Tests.Cli;
using FastEnvelope.Tests.Foundations.FootingClay;

namespace FastEnvelope.Tests.Design;

/// <summary>Proof files, checked by verify.py, which shares no code with the solver.</summary>
public sealed class ProofFileTests : Workspace
{
    private const string Verify = "python/fastenvelope/verify.py";

    private static readonly Solver Keeping = Solver.Create(new() { Threads = 1, KeepsFields = true });

    [Theory]
    [MemberData(nameof(Footings.Names), MemberType = typeof(Footings))]
    public void EveryKindOfFootingHasAProof(string name)
    {
        // A rough envelope has closed forms and coarse fields, and these rays reach each kind of claim.
        (FootingOnClay footing, SpatialLoad load) = Footings.Named(name);
        SpatialLoad[] scaled = [load, new(-1), new(0, 0.3, -0.4, T: 0.2), new(T: 1), new(1, Mx: 9), default, new(Hx: 1)];
        SpatialLoad[] held = [default, default, new(0.2), default, default, new(0.01), new(900)];
        using (FileStream file = File.Create(PathOf("proof.npz")))
        {
            Keeping.SpatialEnvelope(footing, Strips.Cancellation).WriteProof(file, scaled, held);
        }

        Assert.Equal(footing.Shape == BaseShape.Circle, Verified().Contains("sampled", StringComparison.Ordinal));
        Assert.Equal(scaled.Zip(held, (one, kept) => Footings.Envelope(name).Capacity(one, kept).LowerBound), Numbers("lower"));
    }

    [Theory]
    [InlineData("\"rectangle\", \"length\": 9")]
    [InlineData("\"circle\"")]
    public void TheProofOfACapacityIsOfThePrintedNumbersAndNoChangeGetsPastTheChecker(string shape)
    {
        WriteProblem(shape);
        Write("loads.csv", "V,Hx,Hy,Mx,My,T\n50,1,0,0,0,0\n700,60,-40,200,-300,90\n");
        string table = Succeeds("capacity problem.json loads.csv --within 40 --proof proof.npz");
        Assert.Equal(Succeeds("capacity problem.json loads.csv --within 40"), table);
        Assert.Equal([Number(Rows(table)[1]["lower_bound"])], Numbers("lower"));
        Assert.Equal([Number(Rows(table)[1]["factor"])], Numbers("upper"));
        Assert.Equal([700, 60, -40, 200, -300, 90], Numbers("scaled"));
        Tamper();
    }

    [Theory]
    [InlineData("\"rectangle\", \"length\": 9, \"tension\": false")]
    [InlineData("\"circle\"")]
    public void ASlopingPressureIsCheckedAgainstTheClayUnderIt(string shape)
    {
        Write("problem.json", $$"""
            { "type": "footing", "shape": {{shape}}, "width": 6, "soil": { "su0": 0, "gradient": 1.5 } }
            """);
        Write("loads.csv", "V,Mx,My\n40,-9,15\n");
        Succeeds("capacity problem.json loads.csv --within 30 --proof proof.npz");
        Verified();
        const string Steepen = """
            import sys, numpy as np
            proof = dict(np.load(sys.argv[1]))
            slopes = {name: 1.001 * proof[name] for name in proof if name.endswith("_slope")}
            np.savez(sys.argv[1], **{**proof, **slopes, "lower": 1.001 * proof["lower"]})
            """;
        OutsideTool.Run(OutsideTool.Python, "-c", Steepen, PathOf("proof.npz"));
        (int code, _, string error) = Repository.Run(OutsideTool.Python, ["-I", Verify, PathOf("proof.npz")]);
        Assert.Equal(1, code);
        Assert.Contains("it breaks the criterion", error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheProofOfACheckHasEveryPassAndTheGoverningCase()
    {
        WriteProblem("\"rectangle\", \"length\": 9");
        Write("loads.csv", "V,Hx,My,material_factor\n300,20,50,1\n4000,0,0,1\n9000,300,0,1\n250,-30,0,1.25\n");
        (int code, string table, _) = Run("check problem.json loads.csv --bearing 2 --sliding 1.5 --proof proof.npz");
        Assert.Equal(1, code);
        Assert.Equal([300, 250, 9000], Numbers("case_load").Where((_, at) => at % 6 == 0));
        Assert.Equal(Number(Rows(table)[3]["sliding"]), 1 / Numbers("lower")[4]);
        Tamper();
    }

    [Fact]
    public void AProfileThatStopsIsContinuedAndASavedEnvelopeIsSolvedAfresh()
    {
        Write("soil.csv", "depth,su,unit weight\n0,6,7\n2,9,6\n2,5,6\n12,20,6.5\n");
        Write("problem.json", """
            { "type": "footing-clay", "shape": "rectangle", "width": 4, "length": 5, "embedment": 1, "plug": "rigid", // A block.
              "friction": 0.6, "soil": { "table": "soil.csv" }, }
            """);
        Write("loads.csv", "V,Hx\n300,20\n");
        Assert.Equal(0, Run("check problem.json loads.csv --material 1.3 --proof proof.npz").Code);
        Assert.Contains("the last strength is taken to go on", Verified(), StringComparison.Ordinal);

        Assert.Equal(
            0, Run($"check {Repository.PathOf(WholeEnvelopeTests.StoredFile)} loads.csv --bearing 2 --proof proof.npz").Code);
        Verified();
    }

    [Theory]
    [InlineData("lifting")]
    [InlineData("circle with friction")]
    public void AResultantOnTheEdgeOfALiftingBaseHasNoLowerBoundAtAll(string name) =>
        Assert.Equal(0, Footings.Envelope(name).Capacity(new(1, My: 0.5)).LowerBound);

    [Fact]
    public void AStoredProofOfTheFirstVersionIsStillChecked()
    {
        File.Copy(Repository.PathOf("tests/FastEnvelope.Tests/Design/proof-1.npz"), PathOf("proof.npz"));
        Assert.Contains("rectangle", Verified(), StringComparison.Ordinal);
    }

    [Fact]
    public void AProofThatCannotBeWrittenIsRefusedFirst()
    {
        IsRefused("capacity problem.json loads.csv --proof proof.npz", "--proof", "that is no strip");
        WriteProblem("\"circle\"");
        IsRefused("check problem.json loads.csv --bearing 2 --proof proof.json", "--proof", ".npz");
        IsRefused("capacity problem.json loads.csv --proof missing/proof.npz", "cannot be written");
        Assert.Empty(Directory.GetFiles(Folder, "*proof*"));
        Check.Refused("keepsFields", "must be true", () => Footings.Envelope("square").WriteProof(Stream.Null, [new(1)]));
        Check.Refused("proof", "that is no strip", () => Keeping
            .Check(Foundation.FromJson(UniformClay), [new(new SpatialLoad(1))], new(new(2))).WriteProof(Stream.Null));
    }

    private void WriteProblem(string shape) => Write("problem.json", $$"""
        { "type": "footing-clay", "shape": {{shape}}, "width": 6, "tension": false, "soil": { "su0": 4, "gradient": 1.5 } }
        """);

    private string Verified()
    {
        OutsideTool.RequirePython("numpy");
        return OutsideTool.Run(OutsideTool.Python, "-I", Verify, PathOf("proof.npz"));
    }

    private void Tamper()
    {
        OutsideTool.RequirePython("numpy");
        Assert.Equal("ok\n",
            OutsideTool.Run(OutsideTool.Python, "-B", "tests/FastEnvelope.Tests/Design/tamper.py", Verify, PathOf("proof.npz")));
    }

    private double[] Numbers(string array)
    {
        using ZipArchive archive = ZipFile.OpenRead(PathOf("proof.npz"));
        using MemoryStream bytes = new();
        archive.GetEntry($"{array}.npy")!.Open().CopyTo(bytes);
        return MemoryMarshal.Cast<byte, double>(bytes.ToArray().AsSpan(128)).ToArray();
    }
}
