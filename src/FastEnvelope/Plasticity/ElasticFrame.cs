using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Plasticity;

namespace FastEnvelope;

/// <summary>
/// Poses one return mapping in units that make the envelope and the stiffness about 1, and reads its answer back.
/// </summary>
internal readonly struct ElasticFrame
{
    private readonly ConvexBody body;
    private readonly Symmetric stiffness;
    private readonly Symmetric scaled;
    private readonly Symmetric compliance;
    private readonly Vhm trial;
    private readonly Vhm toIncrement;

    public ElasticFrame(ConvexBody body, Load trial, in Stiffness elastic)
    {
        (this.body, stiffness, this.trial) = (body, elastic.ToMatrix(), trial.ToVhm());

        // An axis with no extent of its own takes the scale at which it is as stiff as the others.
        Vhm diagonal = stiffness.Diagonal;
        Vhm inverse = body.Scale.Inverse;
        double typical = body.Sized.Size > 0 ? (diagonal * inverse * inverse).Dot(body.Sized) / body.Sized.Size : diagonal.V;
        Vhm borrowed = body.Sized.Size == 3
            ? default
            : new(Math.Sqrt(diagonal.V / typical), Math.Sqrt(diagonal.H / typical), Math.Sqrt(diagonal.M / typical));
        Scale = (body.Scale * body.Sized) + (borrowed * (Symmetric.Ones - body.Sized));
        toIncrement = Scale.Inverse * (1 / typical);
        scaled = (stiffness.Scaled(Scale.Inverse) * (1 / typical)).Kept(body.Limited);
        compliance = new Cholesky(scaled).Inverse();
    }

    /// <summary>The caller's loads in one unit.</summary>
    public Vhm Scale { get; }

    private Vhm Origin => body.IsGauge ? body.Centre.ToVhm() : default;

    private Vhm Trial => (trial - Origin) * Scale.Inverse * body.Limited;

    public static void Require(in Stiffness given, in Vhm covered, string field, int row)
    {
        Symmetric matrix = given.ToMatrix();
        Vhm shares = new Cholesky(matrix).Pivots * matrix.Diagonal.Inverse;
        if (!(Math.Min(shares.V, Math.Min(shares.H, shares.M)) > 1e-12
            && Math.Max(matrix.Diagonal.Size, matrix.Diagonal.Inverse.Size) < 1e60))
        {
            throw new InvalidInputException(
                $"{field}[{row}]", $"must be positive definite, with a diagonal from 1e-60 to 1e60, but is {given}.");
        }

        if ((matrix.Cross - matrix.Scaled(covered).Cross - matrix.Scaled(Symmetric.Ones - covered).Cross).Size > 0)
        {
            throw new InvalidInputException(
                $"{field}[{row}]", $"must not couple a component that this method does not cover to one that it does.");
        }
    }

    /// <summary>Starts from the last answer if that was plastic, and else from the surface on the way to the trial.</summary>
    public void Pose(in YieldValue at, in PlasticStep last, out ClosestPoint search)
    {
        search = new() { IsGauge = body.IsGauge, Noise = body.Model.Noise, Moving = body.IsGauge ? body.Sized : body.Limited };
        search.Metric = body.IsGauge ? compliance.Kept(search.Moving) : scaled;
        search.Pull = body.IsGauge ? compliance * Trial * search.Moving : Trial;
        Vhm warm = search.Moving * (body.IsGauge
            ? (last.Load.ToVhm() - Origin) * Scale.Inverse
            : last.Increment.ToVhm() * Scale);
        Vhm cold = search.Moving * (body.IsGauge ? Trial : at.Gradient.ToVhm() * Scale);
        search.X = (last.IsPlastic && warm.Length is > 0 and < double.PositiveInfinity ? warm : cold.Size > 0 ? cold
            : search.Moving).Unit;
    }

    /// <summary>The same, for a search on mechanisms.</summary>
    public void Pose(in PlasticStep last, out ReturnRow row) =>
        row = new() { Matrix = compliance, Trial = Trial, Load = last.IsPlastic ? last.Load.ToVhm() * Scale.Inverse : default };

    /// <summary>The misfit could take a load off the plane of a flat envelope.</summary>
    public PlasticStep Read(in ClosestPoint search) => body.IsGauge
        ? Read(search.X, search.Response)
        : Step(search.Reaction + (body.IsFlat ? default : search.Misfit), search.X, search.Response);

    /// <summary>From a load, and its derivative by the compliance times the trial.</summary>
    public PlasticStep Read(in Vhm load, in Symmetric response) =>
        Step(load, compliance * (Trial - load), compliance - compliance.Around(response));

    private PlasticStep Step(in Vhm load, Vhm increment, in Symmetric flow)
    {
        // A component that nothing limits stays elastic.
        increment *= toIncrement * body.Limited;
        Vhm elastic = (trial - (stiffness * increment)) * (Symmetric.Ones - body.Limited);
        Symmetric lost = flow.Scaled(Scale.Inverse * body.Limited) * (toIncrement.V * Scale.V);
        return new()
        {
            Load = Load.Of((((load * Scale) + Origin) * body.Limited) + elastic),
            Increment = Velocity.Of(increment),
            Tangent = Stiffness.Of(stiffness - stiffness.Around(lost)),
        };
    }
}
