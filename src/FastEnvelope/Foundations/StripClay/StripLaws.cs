using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Refining;

namespace FastEnvelope;

/// <summary>
/// A strip as an element of a system: the hull of its polytope's corners, with the hull of an inner surface if it has one.
/// </summary>
internal static class StripLaws
{
    /// <summary>A system starts from no load, so that must be proved for an inner surface to serve.</summary>
    public static ElementLaw? InnerOf(PlaneHull hull, bool isEstimate) =>
        hull is not { IsEmpty: false, WithZero: null } ? null
        : ElementLaw.Hull([.. hull.Points.Select(load => Load.Of(load.InPlane))], isEstimate
            ? ResultKind.Estimate : ResultKind.LowerBound);

    /// <summary>One with both bounds.</summary>
    public static ElementLaw Of(BracketModel model)
    {
        (PlaneProblem problem, Footing footing) = (model.Problem, model.Problem.Strip.Footing);
        return ElementLaw.Hull(CornersOf(model.Polytope), problem.IsEstimate ? ResultKind.Estimate : ResultKind.UpperBound) with
        {
            Inner = InnerOf(model.Bounds.Hull, problem.IsEstimate),
            Note = string.Join(' ', problem.Notes),
            Warning = new RigidBase(problem.Soil, problem.Strip.Width, footing.Embedment).Warning,
            UpliftWarning = footing is { Opens: true, Embedment: 0, Adhesion: > 0, Friction: double.PositiveInfinity }
                && (problem.Strip.SinFriction == 0 || problem.Strip.Grip > 0)
                ? NoTension.NoContact : null,
            EndsUnknown = problem.Soil is { Layers.Count: > 0, Bedrock: false },
            Reach = ElementLaw.ReachOf(DepthUnderV(model)),
        };
    }

    /// <summary>
    /// One with closed-form mechanisms alone. On linear clay the corners stand a little outside those, so they are also drawn in
    /// to give a surface within them, on which the system's forces lie.
    /// </summary>
    public static ElementLaw Of(Launcher launcher, StripOnClay strip)
    {
        EnvelopeModel? linear = strip.IsPlain ? strip.ClosedFormModel(launcher, []) : null;
        if (linear is not null && !double.IsFinite(linear.AxisCapacities.ToVhm().Size))
        {
            throw new InvalidInputException("mechanisms", $"must limit both V and M for the strip to stand in a system.");
        }

        Load[] corners = CornersOf(StripPolytope.SavedOrSearched(launcher, strip, default));
        double[] factors = new double[corners.Length];
        linear?.Factors(new(corners, []), factors, default);
        return ElementLaw.Hull(corners, ResultKind.UpperBound) with
        {
            Inner = linear is null ? null
                : ElementLaw.Hull([.. corners.Zip(factors, (corner, factor) =>
                    default(Load).Plus(Math.Clamp(factor, 0, 1), corner))], ResultKind.UpperBound),
            Note = string.Join(' ', StripNotes.Of(strip)),
            Warning = new RigidBase(new(strip.Soil), strip.Width, 0).Warning,
        };
    }

    /// <summary>
    /// The depth of the best optimised mechanism under V, or 0 if a closed form such as Prandtl's left no room for one.
    /// </summary>
    private static double DepthUnderV(BracketModel model)
    {
        SpatialRay down = new(SixVector.Along(0));
        Goal goal = new RefineOptions().GoalFor(WorkLimits.OfMeshes, MeshRefinement.UsualGap(model.Problem.Strip));
        return model.Refined([down], goal, null, default).Bounds.Cuts
            .Where(cut => cut.Source.Kind == CutKind.AdaptiveMesh).OrderBy(cut => cut.FactorOn(down))
            .Select(cut => cut.Source.Second).FirstOrDefault();
    }

    private static Load[] CornersOf(Polytope polytope) => [.. polytope.Corners.Select(polytope.LoadAt)
        .SelectMany(_ => polytope.Signs, (load, sign) => Load.Of((load * sign) + default(Vhm))).Distinct()];
}
