using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>What is wanted of one ray.</summary>
/// <param name="Ray">The loads.</param>
/// <param name="Upper">The least upper bound that is known already, or +∞.</param>
/// <param name="Needed">Gives the lower bound that would do, beside an upper bound.</param>
/// <param name="MostTriangles">The largest mesh.</param>
internal sealed record RayRequest(PlaneRay Ray, double Upper, Func<double, double> Needed, int MostTriangles)
{
    /// <summary>The cones times the steps, after which no finer mesh is begun.</summary>
    public double MostWork { get; init; } = double.PositiveInfinity;
}

/// <summary>Finds both fields for one ray on one mesh, refines that where they differ, and repeats. It is for one run.</summary>
/// <param name="launcher">The back end. With threads to spare, it seeks the two fields side by side.</param>
/// <param name="strip">The problem.</param>
/// <param name="centre">A load well inside the envelope.</param>
/// <param name="number">That by which a user will know its mechanism.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class MeshSearch(Launcher launcher, PlaneFooting strip, Vhm centre, int number, CancellationToken cancellation)
{
    private const int MostStalls = 3;
    private const double Relief = 2e-5;

    // A bound above this multiple of a guess comes from a mechanism on which the ray does almost no work, and is no guide.
    private const double Implausible = 50;

    /// <summary>What the best mechanism proves.</summary>
    public Cut? Mechanism { get; private set; }

    public List<SafeLoad> SafeLoads { get; } = [];

    /// <summary>The cones times the steps.</summary>
    public double Work { get; private set; }

    public MeshSearch Run(RayRequest request)
    {
        (PlaneRay ray, double upper, double lower) = (request.Ray, request.Upper, 0);
        double guess = 5 * strip.Reach * strip.Reach / InKernel(ray.Scaled).Length;
        double estimate = upper < Implausible * guess ? upper : guess;
        TriangleMesh mesh = FirstMesh.For(strip, InKernel(ray.At(estimate)));
        for ((double gap, int stalls) = (double.PositiveInfinity, 0); ;)
        {
            // A coarse mesh may carry no load of a ray that passes near the envelope's edge. One from the centre then guides it.
            double tolerance = Math.Clamp(0.04 * gap, 5e-5, 0.01);
            Round round = Solve(mesh, ray, estimate, tolerance);
            lower = round.Lower > lower ? round.Lower : lower;
            round = round is { Lower: > 0, Cut: not null } || (ray.Held - centre).Size == 0 ? round
                : Solve(mesh, new(ray.At(estimate) - centre, centre), 1, tolerance);
            if (round.Cut is Cut cut && !(cut.FactorOn(ray.InSpace) > Mechanism?.FactorOn(ray.InSpace)))
            {
                (Mechanism, upper) = (cut, Math.Min(upper, cut.FactorOn(ray.InSpace)));
            }

            (double before, double wanted) = (gap, (upper / request.Needed(upper)) - 1);
            gap = Math.Min((upper / lower) - 1, gap);
            estimate = Mechanism is not null && double.IsFinite(upper) ? upper : estimate;
            stalls = gap < 0.97 * before ? 0 : stalls + 1;

            // No mesh within the limit would close a gap that is still this wide.
            bool isHopeless = lower > 0 && mesh.Triangles > 4000 && gap / wanted > 6.0 * request.MostTriangles / mesh.Triangles;
            if (lower >= request.Needed(upper) || !(upper > 0) || mesh.Triangles > 0.9 * request.MostTriangles || isHopeless
                || stalls > MostStalls + (lower > 0 ? 0 : 2) || Work >= request.MostWork)
            {
                return this;
            }

            // The gap falls about as the number of triangles rises.
            double growth = Math.Min(Math.Clamp(1.15 * gap / wanted, 1.25, 1.65), (double)request.MostTriangles / mesh.Triangles);
            mesh = MeshRefiner.Refined(round.Flow, round.Stress, growth > 1 ? growth : 1.65);
        }
    }

    private Vhm InKernel(Vhm load) => load * strip.Unit.Inverse;

    private Round Solve(TriangleMesh mesh, PlaneRay ray, double estimate, double tolerance)
    {
        (Vhm held, Vhm scaled) = (InKernel(ray.Held) - strip.AtRest, InKernel(ray.Scaled) * estimate);
        (FlowField? flow, StressField? stress, Cut? cut, SafeLoad? safe) = (null, null, null, null);
        Work += launcher.Map(2, job => job == 0 ? SeekFlow() : SeekStress()).Sum();
        SafeLoads.AddRange(safe is null ? [] : [safe.Value]);
        double lower = safe is null ? 0 : estimate * InKernel(safe.Value.InPlane - ray.Held).Dot(scaled) / scaled.Dot(scaled);
        return new(flow!, stress!, cut, lower);

        double SeekFlow()
        {
            double work = SeekMechanism(holdsPlug: false);

            // Soil that swells as it shears can be locked between skirts on a coarse mesh, but it can always move with them.
            return work + (cut is null && FlowSpace.DrainedPlug(strip.Footing) > 0 ? SeekMechanism(holdsPlug: true) : 0);
        }

        double SeekMechanism(bool holdsPlug)
        {
            FlowProgram problem = new(new(mesh), held, scaled, holdsPlug);
            (Solution found, double work) = InteriorPoint.Solve(launcher, problem.Program, tolerance, cancellation);
            flow = problem.Space.FieldOf(found);
            cut = FlowCertifier.Certify(flow, number);
            return work;
        }

        double SeekStress()
        {
            // It aims at a little too little V. A blend with pure V can bring a load back to the ray, but nothing can take it
            // out.
            double relief = strip.Footing.Opens ? Relief * (Math.Abs(InKernel(ray.At(estimate)).V) + strip.AtRest.V) : 0;
            AirySpace space = new(mesh, held - new Vhm(relief, 0, 0), scaled);
            (Solution found, double work) = InteriorPoint.Solve(launcher, space.Program, tolerance, cancellation);
            safe = YieldCertifier.Certify(stress = space.FieldOf(found));
            return work;
        }
    }

    private sealed record Round(FlowField Flow, StressField Stress, Cut? Cut, double Lower);
}
