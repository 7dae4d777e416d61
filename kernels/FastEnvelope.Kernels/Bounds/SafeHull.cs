using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Bounds;

/// <summary>
/// The hull of some safe loads in V, H and M, with their images. A blend of admissible stress fields is admissible, so it lies
/// within the true envelope. Its facets are Pole · x = 1, about its centre and with each axis scaled by its reach.
/// </summary>
internal sealed class SafeHull
{
    /// <summary>It is thickened by this rounding, so that its own corners lie in it.</summary>
    public const double Room = 1 + 1e-9;

    // A facet this near the centre shows that the loads span no volume.
    private const double Steepest = 2e3;

    public SafeHull(Vhm[] loads, Vhm[] signs)
    {
        // The mean of the images, which is exactly zero in each component that has both signs.
        Centre = new(signs.Length > 2 || loads.Length == 0 ? 0 : loads.Average(load => load.V), 0, 0);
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
        IsCorner = [.. loads.Select((_, at) => IsEmpty || facets[at].Length > 0)];

        double Reach(Func<Vhm, double> part) => loads.Select(load => Math.Abs(part(load))).Append(double.Epsilon).Max();
    }

    public Vhm Centre { get; }

    public Vhm Scale { get; }

    public Vhm[] Poles { get; }

    /// <summary>For each load, whether the hull needs it.</summary>
    public bool[] IsCorner { get; }

    /// <summary>Whether it has no extent in H.</summary>
    public bool IsFlat { get; }

    /// <summary>Whether the loads are too few to enclose anything.</summary>
    public bool IsEmpty => Poles.Length == 0;

    /// <summary>Its facets, for a polytope about its centre in its scale.</summary>
    public IEnumerable<Side> Sides => Poles.Select(pole => new Side(pole, Room, -1))
        .Concat(SlicePolytope.Senses.Where(_ => IsFlat).Select(sign => new Side(new(0, sign, 0), 0, -1)));

    public Vhm Scaled(Vhm load) => (load - Centre) * Scale.Inverse;

    /// <summary>
    /// The factor at which a ray leaves it. It is NaN if the held load lies outside, and +∞ with no load to scale.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public double FactorOn(in PlaneRay ray)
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
