using Place = (double X, double Y);

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>The function Constant + AlongX·x + AlongY·y, in plan.</summary>
internal readonly record struct LinearInPlan(double Constant, double AlongX, double AlongY)
{
    public static LinearInPlan operator +(LinearInPlan first, LinearInPlan second) =>
        new(first.Constant + second.Constant, first.AlongX + second.AlongX, first.AlongY + second.AlongY);

    public static LinearInPlan operator *(LinearInPlan function, double factor) =>
        new(function.Constant * factor, function.AlongX * factor, function.AlongY * factor);

    public static LinearInPlan operator -(LinearInPlan first, LinearInPlan second) =>
        new(first.Constant - second.Constant, first.AlongX - second.AlongX, first.AlongY - second.AlongY);

    public double At(Place place) => Constant + (AlongX * place.X) + (AlongY * place.Y);

    /// <summary>
    /// The part of a polygon on which it is positive, by Sutherland and Hodgman's method. If that is in pieces, they are joined
    /// by edges that enclose nothing, so integrals over it are still right.
    /// </summary>
    public Place[] PositivePart(Place[] corners)
    {
        List<Place> kept = new(corners.Length + 1);
        for (int at = 0; at < corners.Length; at++)
        {
            (Place from, Place to) = (corners[at], corners[(at + 1) % corners.Length]);
            (double before, double after) = (At(from), At(to));
            if (before > 0)
            {
                kept.Add(from);
            }

            if (before > 0 != after > 0)
            {
                kept.Add(RoofFace.Between(from, to, before / (before - after)));
            }
        }

        return [.. kept];
    }
}

/// <summary>A part of a plan that is nearest to one of its edges. The distance to the edge is a roof of these.</summary>
/// <param name="Corners">A convex polygon.</param>
/// <param name="Distance">The distance to that edge.</param>
internal readonly record struct RoofFace(Place[] Corners, LinearInPlan Distance)
{
    /// <summary>
    /// A plane that is nowhere under the true distance. Round a corner that points inward, the roof is under that.
    /// </summary>
    public LinearInPlan AtMost { get; init; } = Distance;

    /// <summary>The integrals of a function, and of it times x and times y, over the part where it is positive.</summary>
    public (double Sum, double TimesX, double TimesY) WherePositive(LinearInPlan function)
    {
        Place[] kept = function.PositivePart(Corners);

        // The mean of a quadratic over a triangle is its mean at the middles of the sides.
        (double sum, double timesX, double timesY) = (0, 0, 0);
        for (int at = 2; at < kept.Length; at++)
        {
            (Place a, Place b, Place c) = (kept[0], kept[at - 1], kept[at]);
            double area = Math.Abs(((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X))) / 2;
            foreach (Place middle in (ReadOnlySpan<Place>)[Between(a, b, 0.5), Between(b, c, 0.5), Between(c, a, 0.5)])
            {
                double part = function.At(middle) * area / 3;
                (sum, timesX, timesY) = (sum + part, timesX + (part * middle.X), timesY + (part * middle.Y));
            }
        }

        return (sum, timesX, timesY);
    }

    public static Place Between(Place from, Place to, double share) =>
        (double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
}
