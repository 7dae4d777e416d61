using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// The safe loads of a strip. In three components the facets are few enough to list, which is far quicker than a linear programme
/// for each load. They are Pole · x = 1, about its centre and with each axis scaled by its reach.
/// </summary>
internal sealed class PlaneHull : ISafeHull<PlaneHull>
{
    /// <summary>It is thickened by this rounding, so that its own corners lie in it.</summary>
    public const double Room = 1 + 1e-9;

    // A facet this near the centre shows that the loads span no volume.
    private const double Steepest = 2e3;

    public PlaneHull(PlaneFooting strip)
        : this(strip, [], withZero: false)
    {
    }

    private PlaneHull(PlaneFooting strip, SafeLoad[] safeLoads, bool withZero)
    {
        Strip = strip;
        Vhm[] signs = strip.Symmetry.PlaneSigns;
        Vhm[] loads = [.. safeLoads.Select(safe => safe.InPlane), .. withZero ? [default] : Array.Empty<Vhm>()];

        // The mean of the images, which is exactly zero in each component that has both signs.
        Centre = new(strip.Symmetry.Reverses || loads.Length == 0 ? 0 : loads.Average(load => load.V), 0, 0);
        IsFlat = Array.TrueForAll(loads, load => load.H == 0);
        Scale = new(Reach(load => load.V - Centre.V), IsFlat ? Reach(load => load.V) : Reach(load => load.H),
            Reach(load => load.M));

        // The corners of the polar body are the poles of the facets. A flat hull is closed by two points that no ray can use.
        Vhm[] points = [.. loads.Select(Scaled).Select(point => point.Size > 1e-6 ? point : new(1e-6, 0, 0)),
            .. IsFlat ? [new Vhm(0, 1, 0)] : Array.Empty<Vhm>()];
        Vhm[][] facets = Array.TrueForAll(points, point => point.Size < 10) ? Facets.Corners(points, signs) : [];
        Vhm[] poles = [.. facets.SelectMany(corners => corners).SelectMany(_ => signs, (pole, sign) => pole * sign)
            .DistinctBy(pole => (Math.Round(pole.V, 10), Math.Round(pole.H, 10), Math.Round(pole.M, 10)))];
        Poles = Array.TrueForAll(poles, pole => pole.Size < Steepest) ? poles : [];
        Loads = [.. safeLoads.Where((_, at) => IsEmpty || facets[at].Length > 0)];
        WithZero = withZero || IsEmpty || FactorOn(default) > 0 ? null : new(strip, Loads, withZero: true);

        double Reach(Func<Vhm, double> part) => loads.Select(load => Math.Abs(part(load))).Append(double.Epsilon).Max();
    }

    public PlaneFooting Strip { get; }

    public Symmetry Symmetry => Strip.Symmetry;

    public Vhm Centre { get; }

    public Vhm Scale { get; }

    public Vhm[] Poles { get; }

    /// <summary>Only those that the hull needs.</summary>
    public SafeLoad[] Loads { get; }

    public SixVector[] Points => field ??= [.. Loads.SelectMany(safe => Symmetry.ImagesOf(safe.Load)).Distinct()];

    public SixVector Unit => new(Strip.Unit.V, Strip.Unit.H, Strip.Unit.H, Strip.Unit.M, Strip.Unit.M, Strip.Unit.M);

    /// <summary>
    /// The hull with no load added, if that is not itself proved. A ray from zero leaves it at a load that is proved.
    /// </summary>
    public PlaneHull? WithZero { get; }

    /// <summary>Whether it has no extent in H.</summary>
    public bool IsFlat { get; }

    /// <summary>Whether the loads are too few to enclose anything.</summary>
    public bool IsEmpty => Poles.Length == 0;

    public PlaneHull With(IEnumerable<SafeLoad> more) => new(Strip, [.. Loads.Concat(more).Distinct()], withZero: false);

    public InnerMeeting Meet(in SpatialRay ray, double failing)
    {
        double factor = (ray.Holds ? this : WithZero ?? this).FactorOn(ray.InPlane);
        return double.IsNaN(factor) ? default : new(Math.Min(factor, failing), default, true);
    }

    public Vhm Scaled(Vhm load) => (load - Centre) * Scale.Inverse;

    /// <summary>
    /// The factor at which a ray leaves it. It is NaN if the held load lies outside, and +∞ with no load to scale.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private double FactorOn(in PlaneRay ray)
    {
        (Vhm start, Vhm direction) = (Scaled(ray.Held), ray.Scaled * Scale.Inverse);
        (double least, double tightest) = (double.PositiveInfinity, IsEmpty || (IsFlat && start.H != 0) ? -1 : 1);
        foreach (Vhm pole in Poles)
        {
            (double work, double room) = (pole.Dot(direction), Room - pole.Dot(start));
            tightest = Scalar.Min(tightest, room);
            least = work > 0 && room < least * work ? room / work : least;
        }

        return !(tightest >= 0) ? double.NaN : IsFlat && direction.H != 0 ? 0 : least;
    }
}
