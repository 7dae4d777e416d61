using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>Gives a strip's polytope the cuts of its closed-form mechanisms, where they take off a corner.</summary>
/// <param name="strip">The problem.</param>
/// <param name="linear">Finds the best mechanism for each of some loads, if the soil has no layers.</param>
internal sealed class ClosedFormCuts(StripGround strip, Func<Vhm[], CancellationToken, LayeredCandidate[]>? linear)
{
    private const int MostRounds = 14;

    private readonly MechanismCertifier certifier = new(strip.Plane, strip);
    private readonly LayeredSearch? layered = linear is null ? new(strip.Ground, strip.Chosen) : null;

    /// <summary>
    /// A closed polytope: the ways in which the base moves over still soil, and the best mechanisms under V and M.
    /// </summary>
    public Polytope Start()
    {
        // On a rough base, sliding is the first mechanism at an angle of zero.
        IEnumerable<Cut> ofBase =
            new SurfaceCertifier(strip.Plane).OfBase(strip.Ground.Adhesion < 1 ? null : new(CutKind.Formula));
        return new([.. ofBase, .. Best([new(1, 0, 0), new(0, 0, 1)], default)], strip.Plane.Symmetry);
    }

    /// <summary>Cuts until no corner lies further outside the mechanisms' envelope than a share of its distance.</summary>
    public Polytope Refine(Polytope polytope, double tolerance, ProgressScope progress)
    {
        HashSet<(float, float, float)> tried = [];
        for (int round = 0; round < MostRounds; round++)
        {
            Vhm[] corners = [.. polytope.Corners.Select(polytope.LoadAt).Where(at => at.Size > 0 && tried.Add(Rounded(at)))];
            List<Cut> cuts = [];
            foreach ((Vhm corner, Cut cut) in corners.Zip(Best(corners, progress.Cancellation)))
            {
                // A corner that this round has already cut off needs no cut of its own.
                if (Breaks(corner, cut, tolerance) && !cuts.Exists(earlier => Breaks(corner, earlier, tolerance)))
                {
                    cuts.Add(cut);
                }
            }

            if (cuts.Count == 0)
            {
                break;
            }

            polytope = polytope.With(cuts);
            progress.Report((double)round / MostRounds);
        }

        return polytope;

        (float, float, float) Rounded(Vhm load) =>
            ((float)(load.V / strip.Force), (float)(load.H / strip.Force),
                (float)(load.M / strip.Force / strip.Width));
    }

    private static bool Breaks(Vhm load, in Cut side, double tolerance) =>
        load.BestWork(side.Velocity) > side.Dissipation * (1 + tolerance);

    private Cut[] Best(Vhm[] loads, CancellationToken cancellation)
    {
        LayeredCandidate[] found = linear?.Invoke(loads, cancellation) ?? Array.ConvertAll(loads, load =>
        {
            cancellation.ThrowIfCancellationRequested();
            return layered!.Best(strip.Direction(load));
        });
        return [.. found.Zip(loads, (best, load) =>
        {
            Parameters<Lane64> own = best.Parameters;
            Cut cut = certifier.Certify(best.Mechanism, [own.First.Value, own.Second.Value, own.Third.Value]);
            return strip.Plane.Symmetry.Images.Select(cut.Under).MaxBy(image => load.Dot(image.Velocity));
        })];
    }
}
