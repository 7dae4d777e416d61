using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Soil;
using Rows = FastEnvelope.Kernels.Launch.ItemRows<FastEnvelope.Kernels.Launch.ArrayBuffer>;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>A length of pile with one wall. An unbreakable one has an infinite plastic moment.</summary>
internal readonly record struct Wall(double Top, double Bottom, double PlasticMoment, double SquashLoad);

/// <summary>What <see cref="PileSpans"/> needs to know of a pile.</summary>
/// <param name="Walls">From the head down.</param>
/// <param name="Resistance">The soil's, as <see cref="Layers"/> lays it out.</param>
/// <param name="HeadMoment">The most that the connection carries.</param>
/// <param name="IsLong">Whether the pile goes on below the last wall, so that its tip is fixed and not free.</param>
/// <param name="Compression">The axial capacity.</param>
/// <param name="Tension">The same in tension.</param>
internal sealed record PileLayout(
    Wall[] Walls, double[] Resistance, double HeadMoment, bool IsLong, double Compression, double Tension);

/// <summary>
/// Builds the data of a <see cref="PileElement"/>, from the tip up. The shears and moments that the pile below a depth can
/// carry form a convex set. Each span adds its soil to that set and cuts it off at its plastic moment, so every pattern
/// of hinges is covered, and the result is a lower bound as well as an upper one.
/// </summary>
internal sealed class PileSpans
{
    // Chords between this many axial loads lie within 2e-7 of a smooth surface.
    private const int SliceCount = 2048;
    private const int Halvings = 52;
    private const double Never = 1e100;

    private readonly PileLayout pile;
    private readonly double[] data;
    private readonly Rows rows;
    private readonly int count;

    private PileSpans(PileLayout pile, double[] axialLoads)
    {
        this.pile = pile;
        count = (2 * pile.Walls.Length) + 1;
        int start = PileElement.Resistance + pile.Resistance.Length;
        data = new double[start + (axialLoads.Length * (1 + (count * PileSpan.Width)))];
        rows = TableRows.Of(data);
        pile.Resistance.CopyTo(data, PileElement.Resistance);
        (data[PileElement.Compression], data[PileElement.Tension]) = (pile.Compression, pile.Tension);
        (data[PileElement.SpanCount], data[PileElement.Slices]) = (count, start);
        data[PileElement.Fixity] = pile.HeadMoment > 0 ? 1 : 0;
        data[PileElement.LastInCompression] = Array.FindLastIndex(axialLoads, load => load <= pile.Compression);
        data[PileElement.LastInTension] = Array.FindLastIndex(axialLoads, load => load <= pile.Tension);
        foreach (double load in axialLoads)
        {
            data[start] = load;
            FillSlice(start + 1, load);
            start += 1 + (count * PileSpan.Width);
        }
    }

    public static double[] Build(PileLayout pile)
    {
        double squash = pile.Walls.Min(wall => wall.SquashLoad);
        double most = Math.Min(Math.Max(pile.Compression, pile.Tension), squash);
        double[] loads = double.IsInfinity(squash)
            ? [0]
            : [.. Enumerable.Range(0, SliceCount + 1).Select(i => squash * double.SinPi(0.5 * i / SliceCount))
                .Append(pile.Compression).Append(pile.Tension).Where(load => load <= most).Distinct().Order()];
        return new PileSpans(pile, loads).data;
    }

    /// <summary>The last value for which a condition holds, given that it holds at the first end and not at the second.</summary>
    public static (double Holds, double Fails) Bisect(double holds, double fails, Func<double, bool> condition)
    {
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (holds + fails) / 2;
            (holds, fails) = condition(middle) ? (middle, fails) : (holds, middle);
        }

        return (holds, fails);
    }

    private void FillSlice(int start, double axialLoad)
    {
        // A thin tube's plastic moment falls as a cosine.
        double[] moments = Array.ConvertAll(
            pile.Walls, wall => Math.Min(wall.PlasticMoment * double.CosPi(axialLoad / wall.SquashLoad / 2), Never));
        int tip = start + ((count - 1) * PileSpan.Width);
        data[tip + PileSpan.Top] = pile.Walls[^1].Bottom;
        data[tip + PileSpan.Moments + PileSpan.WhenHigh] = pile.IsLong ? moments[^1] : 0;
        data[tip + PileSpan.Moments + PileSpan.WhenLow] = pile.IsLong ? -moments[^1] : 0;
        for (int i = pile.Walls.Length - 1; i >= 0; i--)
        {
            (Wall wall, double moment) = (pile.Walls[i], moments[i]);
            int upper = start + (2 * i * PileSpan.Width);
            int lower = upper + PileSpan.Width;
            int below = count - (2 * i) - 1;

            // A hinge can form at zero shear only where the pile below it can carry the whole plastic moment.
            bool CanHinge(double depth)
            {
                Lay(lower, depth, wall.Bottom, hinge: null);
                return Cut(lower, below, force => -force.Shear, 0).Force.At(depth) >= moment * (1 - 1e-13);
            }

            double deepest = CanHinge(wall.Bottom) ? wall.Bottom
                : CanHinge(wall.Top) ? Bisect(wall.Top, wall.Bottom, CanHinge).Holds
                : wall.Top;
            Lay(lower, deepest, wall.Bottom, hinge: null);
            Limit(lower, below, moment);
            Lay(upper, wall.Top, deepest, moment);
            Limit(upper, below + 1, Math.Min(moment, i > 0 ? moments[i - 1] : pile.HeadMoment));
        }
    }

    /// <summary>Writes a span whose top never yields.</summary>
    private void Lay(int span, double top, double bottom, double? hinge)
    {
        Layers.Integrate<Lane64, Rows>(rows, PileElement.Resistance, top, out Lane64 shearAbove, out Lane64 momentAbove);
        Layers.Integrate<Lane64, Rows>(rows, PileElement.Resistance, bottom, out Lane64 shear, out Lane64 moment);
        (data[span + PileSpan.Top], data[span + PileSpan.Length]) = (top, bottom - top);
        (data[span + PileSpan.LowTurn], data[span + PileSpan.HighTurn]) = (-Never, Never);
        data[span + PileSpan.Sides] = hinge is null ? 2 : 1;
        Set(span, PileSpan.WhenWhole, new((shear - shearAbove).Value, (momentAbove - moment).Value));
        Set(span, PileSpan.WhenCentred, hinge is double plastic
            ? new(-shearAbove.Value, plastic + momentAbove.Value)
            : new(-(shear + shearAbove).Value, (moment + momentAbove).Value));
    }

    /// <summary>Cuts the set off where the moment at the span's top reaches a limit.</summary>
    private void Limit(int span, int spans, double limit)
    {
        double top = data[span + PileSpan.Top];
        (double lowTurn, HeadForce low) = Cut(span, spans, force => force.At(top), -limit);
        (double highTurn, HeadForce high) = Cut(span, spans, force => force.At(top), limit);
        (data[span + PileSpan.LowTurn], data[span + PileSpan.HighTurn]) = (lowTurn, highTurn);
        Set(span, PileSpan.WhenLow, low);
        Set(span, PileSpan.WhenHigh, high);
    }

    /// <summary>Where a measure that rises with the rotation reaches a value on the set's edge, or else the nearer end.</summary>
    private (double Turn, HeadForce Force) Cut(int span, int spans, Func<HeadForce, double> measure, double value)
    {
        // Short of pure rotation, whose sense of sway would be lost in rounding.
        const double End = 1 - 1e-13;
        double length = pile.Walls[^1].Bottom;
        (double below, double above) = Bisect(-End, End, share => measure(ForceAt(share)) <= value);
        (HeadForce first, HeadForce second) = (ForceAt(below), ForceAt(above));
        double rise = measure(second) - measure(first);
        double along = rise > 0 ? Math.Clamp((value - measure(first)) / rise, 0, 1) : 0;
        return (
            Turn(above),
            new(double.Lerp(first.Shear, second.Shear, along), double.Lerp(first.Moment, second.Moment, along)));

        double Turn(double share) => share / ((1 - Math.Abs(share)) * length);

        HeadForce ForceAt(double share) => Resist(span, spans, Turn(share));
    }

    [MethodImpl(Jit.Stage)]
    private HeadForce Resist(int span, int spans, double turn)
    {
        Sway<Lane64> sway = PileElement.SwayOf<Lane64, Rows>(rows, 0, 1 + (turn * data[span + PileSpan.Top]), turn);
        PileElement.Descend(rows, new Shared<Lane64, Rows>(span), spans, sway, out Lane64 shear, out Lane64 moment);
        return new(shear.Value, moment.Value);
    }

    private void Set(int span, int when, HeadForce force) =>
        (data[span + PileSpan.Shears + when], data[span + PileSpan.Moments + when]) = (force.Shear, force.Moment);

    private readonly record struct HeadForce(double Shear, double Moment)
    {
        public double At(double depth) => Moment + (Shear * depth);
    }
}
