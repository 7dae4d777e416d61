using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Adaptive;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>All that has been proved of one strip, in the caller's units. Each proof stands with its images.</summary>
internal sealed record StripBounds(PlaneFooting Strip)
{
    public Vhm[] Signs { get; } = Facets.Signs(Strip.IsReversible);

    /// <summary>In the order in which they were found.</summary>
    public Cut[] Cuts { get; private init; } = [];

    /// <summary>The mechanisms of the adaptive fields' cuts, by the number that is their first parameter.</summary>
    public ImmutableDictionary<int, FlowField> Fields { get; init; } = [];

    /// <summary>The corners of the hull.</summary>
    public SafeLoad[] SafeLoads { get; private init; } = [];

    public SafeHull Hull { get; private init; } = new([], []);

    /// <summary>
    /// The hull with no load added, if that is not itself proved. A ray from zero leaves it at a load that is proved.
    /// </summary>
    public SafeHull? HullWithZero { get; private init; }

    /// <summary>What closed forms give.</summary>
    public static StripBounds Of(PlaneFooting strip) => new StripBounds(strip)
        .With(new SurfaceCertifier(strip).OfBase().Concat(new SurfaceCertifier(strip).OfFilm()))
        .With(new StripColumnCertifier(strip).Certify());

    public StripBounds With(IEnumerable<Cut> cuts) => this with { Cuts = [.. Cuts, .. cuts] };

    public StripBounds With(IEnumerable<SafeLoad> loads)
    {
        SafeLoad[] all = [.. SafeLoads.Concat(loads).Distinct()];
        SafeHull hull = new(Array.ConvertAll(all, safe => safe.InPlane), Signs);
        all = [.. all.Where((safe, at) => hull.IsCorner[at])];
        return this with
        {
            SafeLoads = all,
            Hull = hull,
            HullWithZero = hull.IsEmpty || hull.FactorOn(default) > 0 ? null
                : new([default, .. all.Select(safe => safe.InPlane)], Signs),
        };
    }

    /// <summary>The least bound on a ray from the cuts after the first few.</summary>
    [MethodImpl(Jit.Stage)]
    public double Upper(in PlaneRay ray, int first = 0)
    {
        double least = double.PositiveInfinity;
        foreach (Vhm sign in Signs)
        {
            PlaneRay image = new(ray.Scaled * sign, ray.Held * sign);
            foreach (ref Cut cut in Cuts.AsSpan(first))
            {
                least = Scalar.Min(least, cut.FactorOn(image));
            }
        }

        return least;
    }

    /// <summary>A factor that is carried. It is NaN if the held load is not proved.</summary>
    public double Lower(in PlaneRay ray) => (ray.Holds ? Hull : HullWithZero ?? Hull).FactorOn(ray);

    /// <summary>The polytope of its cuts, once each of its sides is known to leave room for every safe load.</summary>
    public Polytope Outer()
    {
        Polytope outer = new(Cuts.Select(cut => cut.AllowingZero).OrderBy(cut => cut.Dissipation > 0), Strip.IsReversible);
        Vhm[] loads = [.. SafeLoads.SelectMany(_ => Signs, (safe, sign) => safe.InPlane * sign * Strip.Unit.Inverse)];
        foreach (Cut cut in loads.Length > 0 ? outer.Cuts : [])
        {
            (Vhm motion, Vhm most) = (cut.Velocity * Strip.Unit, loads[0]);
            foreach (Vhm load in loads)
            {
                most = load.Dot(motion) > most.Dot(motion) ? load : most;
            }

            Contradiction.Refuse(
                new(motion.V, motion.H, 0, 0, motion.M, 0), cut.Dissipation, new(most.V, most.H, 0, 0, most.M, 0));
        }

        return outer;
    }
}
