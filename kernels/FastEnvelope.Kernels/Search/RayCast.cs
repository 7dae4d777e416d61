using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// Finds where a ray leaves a convex body of about unit size, given only the body's furthest point in any direction.
/// It is the simplex method: three such points make a triangle that the ray passes through, which is a lower bound,
/// and each point's tangent plane is an upper bound. Kinks and flat faces cost it nothing.
/// Points are kept as a height along the ray and an offset (x, y) from it.
/// </summary>
internal struct RayCast<T>
    where T : unmanaged, ILane<T>
{
    /// <summary>
    /// The body is thickened by about this much across the ray, which may then run along a face or in a flat body.
    /// The sides differ, so that no symmetry puts the ray on a triangle's edge.
    /// </summary>
    public const double Thickness = 1e-13;

    /// <summary>Distances along a ray that only grazes the body are good to about this.</summary>
    public const double Grazing = 1e-9;

    private const int MostSteps = 240;
    private const double Rounding = 1e-15;

    public Corner<T> A;
    public Corner<T> B;
    public Corner<T> C;

    public T Lower;

    /// <summary>The least upper bound so far, for the thickened body.</summary>
    public T Upper;

    /// <summary>The plane that gave it.</summary>
    public Tilt<T> Best;

    public T Active;

    /// <summary>If above zero, a distance for which it is enough to know on which side the answer lies.</summary>
    public T Decisive;

    private Corner<T> found;
    private VhmLanes<T> origin;
    private VhmLanes<T> toX;
    private VhmLanes<T> toY;
    private VhmLanes<T> toHeight;
    private PerCorner<T> areas;
    private PerCorner<T> spans;
    private Tilt<T> face;
    private Tilt<T> trial;
    private T perArea;
    private T reach;
    private T gap;
    private T steps;

    // How many simplex steps remain before a secant step is tried, and how many a poor one costs.
    private T wait;
    private T pause;

    /// <summary>The direction whose furthest point is wanted next.</summary>
    public readonly VhmLanes<T> Trial
    {
        [MethodImpl(Jit.Inline)]
        get => Normal(trial);
    }

    /// <summary>The shares of A, B and C in the point where the ray meets the triangle.</summary>
    public readonly PerCorner<T> Shares => new(areas.A / areas.Sum, areas.B / areas.Sum, areas.C / areas.Sum);

    /// <summary>The normal of the least upper bound. It has unit work on the ray's direction.</summary>
    public readonly VhmLanes<T> BestNormal => Normal(Best);

    /// <summary>The bounds without the thickening. They are zero where they are no more than rounding.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly void Conclude(out T upper, out T lower)
    {
        // A ray that grazes a curved face gains as the square root of the thickness, which is twice the slope's estimate.
        T skin = T.MulAdd(Best.X, SkinX(Best.X), Best.Y * SkinY(Best.Y));
        skin += T.Keep(skin > Grazing, skin);
        upper = T.Keep(Upper - skin > (T.Abs(Best.X) + T.Abs(Best.Y) + 1) * Rounding, Upper - skin);
        lower = LaneMath.Clamp(Lower - skin, 0, upper);
    }

    [MethodImpl(Jit.Inline)]
    public readonly VhmLanes<T> Normal(in Tilt<T> tilt) => toHeight.Plus(tilt.X, toX).Plus(tilt.Y, toY);

    /// <summary>Starts from a point of the body, in a direction whose largest component is 1 in size.</summary>
    [MethodImpl(Jit.Stage)]
    public void Begin(in VhmLanes<T> from, in VhmLanes<T> direction, T active)
    {
        T alongV = T.Abs(direction.V) >= direction.Largest;
        T alongH = ~alongV & (T.Abs(direction.H) >= T.Abs(direction.M));
        T alongM = ~(alongV | alongH);
        origin = from;
        toHeight = new(T.Keep(alongV, direction.V), T.Keep(alongH, direction.H), T.Keep(alongM, direction.M));
        VhmLanes<T> first = new(T.Keep(alongM, 1), T.Keep(alongV, 1), T.Keep(alongH, 1));
        VhmLanes<T> second = new(first.M, first.V, first.H);
        toX = first.Plus(-first.Dot(direction), toHeight);
        toY = second.Plus(-second.Dot(direction), toHeight);

        // The first triangle lies in the skin round the origin.
        A = new() { X = 0.6 * Thickness };
        B = new() { X = -0.3 * Thickness, Y = 0.55 * Thickness };
        C = new() { X = -0.35 * Thickness, Y = -0.5 * Thickness };
        const double Square = Thickness * Thickness;
        areas = new(((0.3 * 0.5) + (0.55 * 0.35)) * Square, 0.5 * 0.6 * Square, 0.6 * 0.55 * Square);
        face = default;
        trial = default;
        Best = default;
        gap = 0;
        steps = 0;
        wait = 4;
        pause = 1;
        Lower = 0;
        Upper = 1e300;
        Active = active;
        Decisive = -1;
    }

    /// <summary>Takes the body's furthest point for <see cref="Trial"/>. <see cref="Advance"/> must follow.</summary>
    [MethodImpl(Jit.Inline)]
    public void Take(in VhmLanes<T> point)
    {
        VhmLanes<T> offset = point - origin;
        found.X = toX.Dot(offset) + SkinX(trial.X);
        found.Y = toY.Dot(offset) + SkinY(trial.Y);
        found.Height = toHeight.Dot(offset);
        found.Tilt.X = trial.X;
        found.Tilt.Y = trial.Y;

        reach = found.Reach(trial);
        T better = Active & (reach < Upper);
        Upper = T.Select(better, reach, Upper);
        Best.X = T.Select(better, trial.X, Best.X);
        Best.Y = T.Select(better, trial.Y, Best.Y);
    }

    /// <summary>Chooses the next trial, and retires the lanes whose bounds have met or whose steps have run out.</summary>
    /// <param name="tolerance">The relative gap that is close enough.</param>
    [MethodImpl(Jit.Inline)]
    public void Advance(double tolerance)
    {
        Span();
        Pivot();
        Refit();
        Aim(tolerance);
    }

    /// <summary>The same for several, with a short loop for each part.</summary>
    [MethodImpl(Jit.Inline)]
    public static void AdvanceInParts(Span<RayCast<T>> casts, double tolerance)
    {
        foreach (ref RayCast<T> cast in casts)
        {
            cast.Span();
        }

        foreach (ref RayCast<T> cast in casts)
        {
            cast.Pivot();
        }

        foreach (ref RayCast<T> cast in casts)
        {
            cast.Refit();
        }

        foreach (ref RayCast<T> cast in casts)
        {
            cast.Aim(tolerance);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T SkinX(T tilt) => T.Select(tilt > 0, Thickness, -0.7 * Thickness);

    [MethodImpl(Jit.Inline)]
    private static T SkinY(T tilt) => T.Select(tilt > 0, 0.9 * Thickness, -1.13 * Thickness);

    /// <summary>
    /// Twice the area that two corners span with the ray. In a sliver a plain product would leave three digits of it,
    /// so the leading bits, whose products are exact, are taken apart.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T Cross(T x, T y, T headX, T headY, in Corner<T> second)
    {
        T otherX = Head(second.X);
        T otherY = Head(second.Y);
        T tails = T.MulAdd(
            headX, second.Y - otherY, (x - headX) * second.Y) - T.MulAdd(headY, second.X - otherX, (y - headY) * second.X);
        return (headX * otherY) - (headY * otherX) + tails;
    }

    [MethodImpl(Jit.Inline)]
    private static T Head(T value) => T.Floor(T.Linear(value, 0.5, 1 << 23)) * (1.0 / (1 << 23));

    /// <summary>Finds the areas that the new point spans with the ray and each corner.</summary>
    [MethodImpl(Jit.Stage)]
    private void Span()
    {
        T headX = Head(found.X);
        T headY = Head(found.Y);
        spans.A = Cross(found.X, found.Y, headX, headY, A);
        spans.B = Cross(found.X, found.Y, headX, headY, B);
        spans.C = Cross(found.X, found.Y, headX, headY, C);
    }

    /// <summary>Replaces the one corner that leaves the ray inside the triangle.</summary>
    [MethodImpl(Jit.Stage)]
    private void Pivot()
    {
        T pivots = Active & (found.Reach(face) > Lower);
        T withA = spans.A;
        T withB = spans.B;
        T withC = spans.C;
        T forA = pivots & (withB > 0) & (withC <= 0);
        T forB = pivots & (withC > 0) & (withA <= 0);
        T forC = pivots & (withA > 0) & (withB <= 0);
        areas.A = T.Select(forB, withC, T.Select(forC, -withB, areas.A));
        areas.B = T.Select(forC, withA, T.Select(forA, -withC, areas.B));
        areas.C = T.Select(forA, withB, T.Select(forB, -withA, areas.C));
        perArea = 1 / areas.Sum;
        A.Take(forA, found);
        B.Take(forB, found);
        C.Take(forC, found);
    }

    /// <summary>
    /// Turns the face on to the new triangle, working from its misfit so that a sliver's slopes stay accurate.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private void Refit()
    {
        T inverse = perArea;
        PerCorner<T> misfit = new(A.Reach(face) - Lower, B.Reach(face) - Lower, C.Reach(face) - Lower);
        face.X = T.MulAdd(misfit.Weigh(C.Y - B.Y, A.Y - C.Y, B.Y - A.Y), inverse, face.X);
        face.Y = T.MulAdd(misfit.Weigh(B.X - C.X, C.X - A.X, A.X - B.X), inverse, face.Y);
        Lower = areas.Weigh(A.Height, B.Height, C.Height) * inverse;
    }

    /// <summary>
    /// The next trial is the face's normal, or on a smooth body the blend of the corners' own, which converges faster.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private void Aim(double tolerance)
    {
        T inverse = perArea;
        steps += 1;
        Active &= (steps < MostSteps) & (T.Min(Upper, reach) > T.Linear(Lower, Rounding, 1 + tolerance));
        Active &= (Decisive < 0) | ((Lower < Decisive) & (Upper >= Decisive));

        T blended = wait < 1;
        T paid = Upper - Lower < gap * 0.25;
        gap = Upper - Lower;
        pause = T.Select(blended, T.Select(paid, 1, T.Min(pause + 1, 4)), pause);
        wait = T.Select(blended, T.Keep(~paid, pause), wait - 1);
        trial.X = T.Select(wait < 1, areas.Weigh(A.Tilt.X, B.Tilt.X, C.Tilt.X) * inverse, face.X);
        trial.Y = T.Select(wait < 1, areas.Weigh(A.Tilt.Y, B.Tilt.Y, C.Tilt.Y) * inverse, face.Y);
    }
}

/// <summary>The slopes of a plane across the ray.</summary>
internal struct Tilt<T>
{
    public T X;
    public T Y;
}

/// <summary>A point of the body, and the direction in which it is the furthest.</summary>
internal struct Corner<T>
    where T : unmanaged, ILane<T>
{
    public T X;
    public T Y;
    public T Height;
    public Tilt<T> Tilt;

    [MethodImpl(Jit.Inline)]
    public readonly T Reach(in Tilt<T> tilt) => T.MulAdd(tilt.X, X, T.MulAdd(tilt.Y, Y, Height));

    [MethodImpl(Jit.Inline)]
    public void Take(T mask, in Corner<T> other)
    {
        X = T.Select(mask, other.X, X);
        Y = T.Select(mask, other.Y, Y);
        Height = T.Select(mask, other.Height, Height);
        Tilt.X = T.Select(mask, other.Tilt.X, Tilt.X);
        Tilt.Y = T.Select(mask, other.Tilt.Y, Tilt.Y);
    }
}
