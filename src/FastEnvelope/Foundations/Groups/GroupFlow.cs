using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope;

/// <summary>A group's mechanism for drawing. Each field in it is sampled once, and a place takes the nearest sample.</summary>
internal sealed class GroupFlow
{
    private const int Across = 40, Down = 24;

    private readonly double length;
    private readonly (Placement Place, Image Image, double Weight, Samples Field)[] parts;

    /// <param name="mechanism">Its fields must have been kept.</param>
    /// <param name="length">The caller's length in the group's unit.</param>
    public GroupFlow(GroupMechanism mechanism, double length)
    {
        Dictionary<object, Samples> sampled = new(ReferenceEqualityComparer.Instance);
        var used = (from body in mechanism.Layout.Bodies.Zip(mechanism.Sums)
                    from part in body.Second
                    where part.Cut.Source.Field is SplineField
                    select (body.First.Place, part.Cut, part.Weight)).ToArray();
        this.length = length;
        parts = Array.ConvertAll(used, part => (part.Place, part.Cut.Image!, part.Weight / part.Place.Force,
            sampled.GetValueOrDefault(part.Cut.Source.Field!)
                ?? (sampled[part.Cut.Source.Field!] = new((SplineField)part.Cut.Source.Field!))));
        Reach = length * used.Select(part => part.Cut.Source.Reach.Least * part.Place.Length).Append(0).Max();
        Depth = length * used.Select(part => part.Cut.Depth * part.Place.Length).Append(0).Max();
    }

    /// <summary>About how far it reaches beyond the footings.</summary>
    public double Reach { get; }

    public double Depth { get; }

    /// <summary>The soil's velocity along x, along y and down.</summary>
    public double[] At(double x, double y, double z)
    {
        SixVector sum = default;
        foreach ((Placement place, Image image, double weight, Samples field) in parts)
        {
            // A place in plan turns and mirrors as a horizontal force does, but is not reversed.
            SixVector from = new(0, (x / length) - place.Origin.X, (y / length) - place.Origin.Y, 0, 0, 0);
            SixVector own = image.Back(place.Turn.Back.Of(from)) * (image.Sense / place.Length);
            sum += place.Turn.Of(image.Of(field.At(own.Hx, own.Hy, z / length / place.Length))) * weight;
        }

        return [sum.Hx, sum.Hy, sum.V];
    }

    private sealed class Samples
    {
        private readonly double[] reaches;
        private readonly Matrix[] values;

        public Samples(SplineField field)
        {
            reaches = [.. Direction.All.Select(axis => field.Basis.Splines[field.Basis.IsFourier(axis) ? 0 : axis][0].Nodes[^1])];
            double[] InPlan(int axis) =>
                [.. Enumerable.Range(0, Across).Select(at => reaches[axis] * (((2 * at) + 1.0) / Across - 1))];
            values = field.ValuesAt(InPlan(0), InPlan(1),
                [.. Enumerable.Range(0, Down).Select(at => reaches[2] * (at + 0.5) / Down)]);
        }

        /// <summary>The velocity, as the first three components of a motion.</summary>
        public SixVector At(double x, double y, double z)
        {
            (int i, int j) =
                ((int)Math.Floor(((x / reaches[0]) + 1) * Across / 2), (int)Math.Floor(((y / reaches[1]) + 1) * Across / 2));
            int k = (int)(z / reaches[2] * Down), at = (k * Across) + i;
            return (uint)i < Across && (uint)j < Across && k < Down
                ? new(values[2][j, at], values[0][j, at], values[1][j, at], 0, 0, 0) : default;
        }
    }
}
