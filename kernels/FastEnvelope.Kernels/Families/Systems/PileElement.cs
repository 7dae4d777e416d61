using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// A pile with a given lateral resistance at each depth. Murff (2012), equations 101 to 111 and §4.4.2.
/// <code>
///   ====o===>      a hinge may form at the head, at any change of wall, and at the depth of zero shear;
///      /           with no hinge below it, a short pile turns about a point and kicks out
///     o
///     |
/// </code>
/// The pile is cut into spans from the head down. For a given velocity, each span either yields at its top, holds the
/// centre of rotation, or moves whole and passes the question on. <see cref="PileSpans"/> works out where each case begins.
/// Where axial load lowers the plastic moment, there is a slice of spans for each of many axial loads.
/// </summary>
internal static class PileElement
{
    public const int Compression = 0;
    public const int Tension = 1;
    public const int SpanCount = 2;

    /// <summary>The last slices that compression and tension reach. Both are zero if there is one slice for all.</summary>
    public const int LastInCompression = 3;
    public const int LastInTension = 4;

    /// <summary>Where the slices start, after the layers. Each is its axial load and then its spans.</summary>
    public const int Slices = 5;

    /// <summary>1 for a fixed head. A free one has 0, so that rounding leaves it no moment at all.</summary>
    public const int Fixity = 6;
    public const int Resistance = 7;

    /// <summary>Velocities and forces are along the pile, across it, and in rotation.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Resist<T, TRows>(in TRows rows, int at, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        Sway<T> sway = SwayOf(rows, at, velocity.H, velocity.M);
        if (rows.Table(at + LastInCompression) + rows.Table(at + LastInTension) > 0)
        {
            Interact(rows, at, velocity.V, sway, out force);
        }
        else
        {
            force.V = T.Select(velocity.V < 0, -rows.Table(at + Tension), rows.Table(at + Compression));
            Shared<T, TRows> spans = new(at + Scalar.Whole(rows.Table(at + Slices)) + 1);
            Descend(rows, spans, Scalar.Whole(rows.Table(at + SpanCount)), sway, out force.H, out force.M);
        }

        force.M *= rows.Table(at + Fixity);
    }

    [MethodImpl(Jit.Inline)]
    public static Sway<T> SwayOf<T, TRows>(in TRows rows, int at, T lateral, T rotation)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        Sway<T> sway;
        sway.Lateral = lateral;
        sway.Rotation = rotation;
        T centre = T.Abs(lateral) / (T.Abs(rotation) + 1e-150);
        Layers.Integrate(rows, at + Resistance, centre, out sway.Shear, out sway.Moment);
        return sway;
    }

    /// <summary>The shear and the moment at the head that do most work, from the given spans.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Descend<T, TRows, TSpans>(
        in TRows rows, in TSpans spans, int count, in Sway<T> sway, out T shear, out T moment)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
        where TSpans : struct, ISpans<T, TRows>
    {
        shear = 0;
        moment = 0;
        T open = ~default(T);
        for (int span = 0; span < count * PileSpan.Width; span += PileSpan.Width)
        {
            T top = spans.Read(rows, span + PileSpan.Top);
            T lateral = sway.Lateral - (sway.Rotation * top);
            T speed = T.Abs(lateral);
            T turn = LaneMath.Signed(sway.Rotation, lateral);
            T low = turn <= speed * spans.Read(rows, span + PileSpan.LowTurn);
            T high = turn >= speed * spans.Read(rows, span + PileSpan.HighTurn);
            T centred = turn * spans.Read(rows, span + PileSpan.Length) > speed;
            T sides = spans.Read(rows, span + PileSpan.Sides);
            T h = Pick(rows, spans, span + PileSpan.Shears, low, high, centred, sides * sway.Shear);
            T m = Pick(rows, spans, span + PileSpan.Moments, low, high, centred, -sides * sway.Moment);
            shear += T.Keep(open, LaneMath.Signed(h, lateral));
            moment += T.Keep(open, LaneMath.Signed(m, lateral));
            open &= ~(low | high | (centred & (sides < 2)));
            if (!T.Any(open))
            {
                return;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Pick<T, TRows, TSpans>(in TRows rows, in TSpans spans, int at, T low, T high, T centred, T toCentre)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
        where TSpans : struct, ISpans<T, TRows> => T.Select(
            low | high,
            T.Select(low, spans.Read(rows, at + PileSpan.WhenLow), spans.Read(rows, at + PileSpan.WhenHigh)),
            T.Select(centred, spans.Read(rows, at + PileSpan.WhenCentred) + toCentre, spans.Read(rows, at + PileSpan.WhenWhole)));

    /// <summary>The work is concave in the axial load, so the best slice is found by bisection.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Interact<T, TRows>(in TRows rows, int at, T axial, in Sway<T> sway, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        VhmLanes<T> velocity = new(T.Abs(axial), sway.Lateral, sway.Rotation);
        T first = 0;
        T last = T.Select(axial < 0, rows.Table(at + LastInTension), rows.Table(at + LastInCompression));
        for (T open = first < last; T.Any(open); open = first < last)
        {
            T middle = T.Floor((first + last) * 0.5);
            T next = T.Min(middle + 1, last);
            T rises = Slice(rows, at, next, sway).Dot(velocity) > Slice(rows, at, middle, sway).Dot(velocity);
            first = T.Select(rises, next, first);
            last = T.Select(rises, last, middle);
        }

        force = Slice(rows, at, first, sway);
        force.V = LaneMath.Signed(force.V, axial);
    }

    [MethodImpl(Jit.Stage)]
    private static VhmLanes<T> Slice<T, TRows>(in TRows rows, int at, T slice, in Sway<T> sway)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        int count = Scalar.Whole(rows.Table(at + SpanCount));
        T start = T.Linear(slice, at + rows.Table(at + Slices), 1 + (count * PileSpan.Width));
        VhmLanes<T> force;
        force.V = rows.Lookup(start, 0);
        Descend(rows, new PerLane<T, TRows>(start + 1), count, sway, out force.H, out force.M);
        return force;
    }
}

/// <summary>
/// A pile head's sideways motion, and the soil's resistance and its moment from the head down to the centre of it.
/// </summary>
internal struct Sway<T>
{
    public T Lateral;
    public T Rotation;
    public T Shear;
    public T Moment;
}
