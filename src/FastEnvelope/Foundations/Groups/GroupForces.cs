using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope;

/// <summary>Reads each footing's load and motion from the proofs of one bracket.</summary>
internal sealed class GroupForces(FootingGroup group)
{
    private readonly GroupScale scale = group.Scale;

    /// <summary>Gives none if the ray has no mechanism, or its held load is not proved.</summary>
    /// <exception cref="InvalidInputException">The proofs were saved, and so have lost their parts.</exception>
    public FootingForces[] Of(ProvedBounds<SpatialHull> bounds, SpatialRay ray)
    {
        Bracket bracket = bounds.BracketOf(ray);
        if (!double.IsFinite(bracket.Upper) || !bracket.Inner.HeldIsCarried)
        {
            return [];
        }

        SixVector[] loads = [.. group.Footings.Select(placed =>
            scale.PlaceOf(placed.Footing.Scale, (placed.X, placed.Y)).LoadToGroup(placed.Footing.Scale.Displaced))];
        foreach (BlendPart part in bounds.Hull.BlendOf(ray.At(bracket.Lower)))
        {
            (GroupLayout layout, BlendPart[][] blends) = part.Safe.Field as GroupStress ?? throw WasSaved();
            foreach ((GroupBody body, BlendPart own) in layout.Bodies.Zip(blends)
                .SelectMany(body => body.Second, (body, own) => (body.First, own)))
            {
                foreach ((int footing, SixVector load) in SharesOf(body, own))
                {
                    loads[footing] += body.Place.LoadToGroup(load) * (part.Weight * own.Weight);
                }
            }
        }

        SixVector[] motions = MotionsOf(bracket.Outer.Cut);
        return [.. group.Footings.Select((placed, at) =>
        {
            (double x, double y) = (placed.X / scale.Length, placed.Y / scale.Length);
            SixVector load = Placement.AboutOrigin(loads[at], (-x, -y));
            return new FootingForces(
                SpatialLoad.Of(scale.LoadToCaller(load.Each(part => Math.Abs(part) > 1e-9 * loads[at].Largest ? part : 0))),
                SpatialVelocity.Of(scale.MotionToCaller(Placement.MotionAt(motions[at], (x, y)))));
        })];
    }

    private static InvalidInputException WasSaved() =>
        new("foundation", $"must be a problem, and not a saved envelope, to give its footings' forces.");

    /// <summary>A mirror takes each part's load to the part that is its image.</summary>
    private static IEnumerable<(int Footing, SixVector Load)> SharesOf(GroupBody body, BlendPart part) =>
        part.Safe.Shares is not SixVector[] shares ? [(body.Footings[0], part.Image.Of(part.Safe.Load))]
        : shares.Select((share, at) =>
        {
            PlanOutline outline = body.Shape.Footing.Plan.Outline!;
            (double x, double y) = outline.Rings[at][0];
            return (body.Footings[outline.PartAt((x * part.Image.SignX, y * part.Image.SignY))], part.Image.Of(share));
        });

    /// <summary>Each as a motion of the group's origin. The structure's has a size of 1 in the caller's units.</summary>
    private SixVector[] MotionsOf(Cut cut)
    {
        (GroupLayout layout, (Cut Cut, double Weight)[][] sums) = cut.Source.Field as GroupMechanism ?? throw WasSaved();
        SixVector structure = scale.MotionToCaller(cut.Motion);
        double perSize = 1 / (structure.Largest * Factorise.Length((structure * (1 / structure.Largest)).ToArray()));
        return [.. group.Footings.Select((_, footing) =>
        {
            int body = Array.FindIndex(layout.Bodies, own => own.Footings.Contains(footing));
            return (layout.Bodies[body].Pin is null ? cut.Motion
                : layout.Bodies[body].Place.MotionToGroup(MechanismSumCertifier.MotionOf(sums[body]))) * perSize;
        })];
    }
}
