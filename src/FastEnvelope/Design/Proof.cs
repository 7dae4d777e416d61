using System.Text.Json;
using System.Text.Json.Nodes;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope;

/// <summary>An envelope that can give the fields behind its bounds.</summary>
internal interface IProvable
{
    /// <summary>Adds its bracket on one ray to a file. Its soil is the user's, with each strength divided by a factor.</summary>
    void AddClaim(ProofFile file, SpatialLoad scaled, SpatialLoad held, double material);
}

/// <summary>The proof of some capacities or of a check, with the problem as the user gave it.</summary>
internal sealed class Proof
{
    private readonly string problem;
    private readonly Foundation foundation;
    private readonly ProofFile file = new();
    private readonly List<(int Row, CaseCheck Check)> cases = [];
    private bool continuesBelow;

    /// <exception cref="InvalidInputException">No proof can be written for this type.</exception>
    public Proof(Foundation foundation)
    {
        RequirePossible(foundation);
        this.foundation = foundation;

        // Comments and trailing commas are left out, so that any reader of JSON can take it.
        using JsonDocument given = JsonText.Parse(foundation.ProblemText!);
        problem = JsonObject.Create(given.RootElement)!.ToJsonString();
    }

    public static void RequirePossible(Foundation foundation)
    {
        if (!foundation.IsSpatial)
        {
            throw new InvalidInputException(
                "proof", $"can be written only for a group, or for a footing or a footing-clay that is no strip.");
        }

        if (foundation.Outlines[0].Ground?.IsNonAssociated == true)
        {
            throw new InvalidInputException("proof", $"cannot be written beside a dilationAngle, which gives only an estimate.");
        }
    }

    public void Add(IProvable envelope, SpatialLoad scaled, SpatialLoad held) => envelope.AddClaim(file, scaled, held, 1);

    /// <summary>Adds the three brackets of one case of a check, by its number among all the cases.</summary>
    public void Add(int row, CaseCheck check)
    {
        var judge = (BoundsJudge)check.Judge;
        foreach ((SpatialLoad scaled, SpatialLoad held) in check.Factors.Modes(check.Load, foundation))
        {
            ((IProvable)judge.Envelope).AddClaim(file, scaled, held, check.Factors.Material ?? 1);
        }

        cases.Add((row, check));
        continuesBelow = judge.Below.IsCarriedOn;
    }

    public void Write(Stream stream)
    {
        NamedArray[] ofCases =
        [
            NamedArray.Of("case_row", cases.Select(item => item.Row)),
            NamedArray.OfRows("case_load", cases.Select(item => item.Check.Load.ToVector().ToArray()), SixVector.Count),
            NamedArray.OfRows("case_factors", cases.Select(item => FactorsOf(item.Check.Factors)), 4),
            NamedArray.Of("case_passes", cases.Select(item => item.Check.Verdict == Verdict.Pass ? 1 : 0)),
        ];
        NumPyFiles.WriteArchive(stream,
        [
            new("version", new[] { file.Version }), new("problem", problem),
            new("below", continuesBelow ? "continued" : "rigid"),
            .. foundation.ProofFrame is double[] frame ? [NamedArray.Of("frame", frame)] : Array.Empty<NamedArray>(),
            .. cases.Count > 0 ? ofCases : [], .. file.Arrays(),
        ]);

        static double[] FactorsOf(SafetyFactors factors) =>
            [factors.Bearing ?? 1, factors.Sliding ?? 1, factors.Overturning ?? 1, factors.Material ?? 1];
    }
}
