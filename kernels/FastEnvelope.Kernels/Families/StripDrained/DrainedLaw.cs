using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.StripDrained;

/// <summary>
/// A strip on soil with cohesion, friction, weight and surcharge: the <see cref="RuptureLine"/> that carries a load's
/// inclination and eccentricity, on the weaker side. Stresses are in units of any one stress, and lengths in widths.
/// Lines are charted by their depth, from sliding at 0, and by their skew, which is ±1 at the limit eccentricities.
/// There the line is level at C or at D, and a greater eccentricity narrows the contact: Fedorovsky (1989), equation 3.
/// </summary>
internal struct DrainedLaw : IRadialLaw
{
    public const int Sliding = 2;
    public const int Rupture = 3;
    public const int Narrowed = 4;

    /// <summary>Deeper lines carry loads that lean far away from their side, and never govern.</summary>
    public const double Deepest = 0.9;

    private const double Shallowest = 1e-4;
    private const double Difference = 1e-7;
    private const int MostSteps = 40;

    public double Friction;
    public double Cohesion;
    public double Surcharge;
    public double Weight;
    public double Width;

    /// <summary>The caller's force in one of the law's.</summary>
    public double Force;

    /// <summary>1 to look only at the side that H leans to, or else 2.</summary>
    public int Sides;

    /// <summary>1 for Gersevanov's rule, by which an eccentric load acts centrally on the width B − 2e.</summary>
    public int UsesEffectiveWidth;

    /// <summary>The parameters are ψ and τ in degrees, and the width in contact.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly void Assess<T, TRows>(in TRows rows, in VhmLanes<T> load, out Finding<T> finding)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T tiny = load.Largest * 1e-100;
        T vertical = T.Max(load.V, tiny);
        T offset = LaneMath.Signed(load.M, load.H) / (vertical * Width);
        T outside = T.Abs(offset) >= 0.5;
        offset = T.Keep(~outside, offset);
        finding = default;
        finding.Factor = Finding<T>.Endless;
        for (int side = 0; side < Sides; side++)
        {
            double sign = side == 0 ? 1.0 : -1.0;
            Goal<T> goal;
            goal.Slope = T.Abs(load.H) / vertical * sign;
            goal.Span = UsesEffectiveWidth == 0 ? 1 : T.Linear(T.Abs(offset), 1, -2);
            goal.Position = UsesEffectiveWidth == 0 ? T.Linear(offset, 0.5, -sign) : goal.Span * 0.5;
            Solve(rows, goal, out Finding<T> found);
            found.Factor = found.Factor * Force / vertical;
            finding.Weaken(found);
        }

        finding.Refuse(outside, Finding<T>.Overturning);
        finding.Refuse(load.V < 0, Finding<T>.Uplift);
    }

    [MethodImpl(Jit.Stage)]
    private readonly void Solve<T, TRows>(in TRows rows, in Goal<T> goal, out Finding<T> found)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        double tan = rows.Table(RuptureTable.Tan);
        Line<T> line = default;
        line.Depth = T.Linear(T.Sqrt(LaneMath.Clamp(T.Linear(goal.Slope, 1, -1 / Steepest(tan)), 0.01, 1.4)), 0, 0.72);
        line.Contact = goal.Span;
        line.Active = goal.Span > 0;
        Shape<T> here = default;
        Shape<T> deeper = default;
        Shape<T> skewed = default;
        for (int step = 0; step < MostSteps && T.Any(line.Active); step++)
        {
            // A loop keeps one copy of the line in a GPU's code.
            for (int point = 0; point < 3; point++)
            {
                Angles(line.Depth + (point == 1 ? Difference : 0.0), line.Skew + (point == 2 ? Difference : 0.0), out T psi,
                    out T tau);
                RuptureLine.Carry(rows, psi, tau, out VhmLanes<T> cohesion, out VhmLanes<T> weight);
                here = deeper;
                deeper = skewed;
                skewed.Cohesive = (cohesion * (Cohesion + (Surcharge * tan))) + new VhmLanes<T>(Surcharge, 0, Surcharge / 2);
                skewed.Heavy = weight * Weight;
            }

            Step(goal, here, deeper, skewed, ref line);
        }

        // Beyond the shallowest line's inclination the base slides, over the width in contact.
        T beyond = goal.Slope - tan;
        T sliding = T.Select(beyond > 0, line.Contact * Cohesion / T.Max(beyond, 1e-100), Finding<T>.Endless);
        T slides = (line.Depth <= 2 * Shallowest) & (sliding < line.Carried);
        found.Factor = T.Select(slides, sliding, line.Carried);
        found.Mechanism = T.Select(slides, Sliding, T.Select(line.Contact < 1, Narrowed, Rupture));
        Angles(line.Depth, line.Skew, out found.First, out found.Second);
        found.First *= 180 / Math.PI;
        found.Second *= 180 / Math.PI;
        found.Third = line.Contact * Width;
    }

    /// <summary>Roughly the H/V at which the lines end in sliding.</summary>
    private readonly double Steepest(double tan) =>
        tan + (Cohesion / ((2.6 * Cohesion) + Surcharge + (0.1 * Weight * tan))) + 1e-9;

    [MethodImpl(Jit.Inline)]
    private readonly void Angles<T>(T depth, T skew, out T psi, out T tau)
        where T : unmanaged, ILane<T>
    {
        // The paper's β1 and β2 differ by τ, and their product falls with the depth.
        double range = (Math.PI / 2) + Friction;
        T half = depth * skew * 0.5;
        tau = half * (2 * range);
        psi = T.Linear(half + T.Sqrt(T.MulAdd(half, half, 1 - depth)), Math.PI, -range);
    }

    /// <summary>One step of Newton's method, on the depth and either the skew or, at a limit of that, the contact.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Step<T>(in Goal<T> goal, in Shape<T> here, in Shape<T> deeper, in Shape<T> skewed, ref Line<T> line)
        where T : unmanaged, ILane<T>
    {
        Newton<T> newton;
        newton.Here = here.On(line.Contact);
        newton.ByDepth = (deeper.On(line.Contact) - newton.Here) * (1 / Difference);
        newton.BySkew = (skewed.On(line.Contact) - newton.Here) * (1 / Difference);
        newton.ByContact = (here.On(line.Contact * (1 + Difference)) - newton.Here) * (1 / Difference);
        Plan(goal, newton, ref line);
    }

    [MethodImpl(Jit.Stage)]
    private static void Plan<T>(in Goal<T> goal, in Newton<T> newton, ref Line<T> line)
        where T : unmanaged, ILane<T>
    {
        // The position that the resultant must have within the contact, which keeps the edge that the load is nearer.
        T miss = goal.Slope - newton.Here.H;
        T misplaced = (goal.Position / goal.Span) - newton.Here.M;
        T ratio = newton.ByDepth.M / newton.ByDepth.H;
        T bySkew = newton.BySkew.M - (ratio * newton.BySkew.H);
        T reachable = Reach(line.Depth, miss / newton.ByDepth.H);
        T skew = LaneMath.Clamp(line.Skew + ((misplaced - (newton.ByDepth.M * reachable)) / T.Max(bySkew, 1e-12)), -1, 1);
        T turned = skew - line.Skew;
        T deepened = Reach(line.Depth, (miss - (newton.BySkew.H * turned)) / newton.ByDepth.H);
        T position = LaneMath.Clamp(newton.Here.M + T.MulAdd(newton.ByDepth.M, deepened, newton.BySkew.M * turned), 0.05, 0.95);
        T fitting = T.Min(goal.Position / position, (goal.Span - goal.Position) / (1 - position));
        T contact = T.Select(T.Abs(skew) >= 1, T.Min(fitting, goal.Span), goal.Span);
        T widened = LaneMath.Clamp((contact / line.Contact) - 1, -0.5, 0.5);
        deepened = Reach(line.Depth, (miss - T.MulAdd(newton.BySkew.H, turned, newton.ByContact.H * widened)) / newton.ByDepth.H);

        T pressure = T.MulAdd(
            newton.ByDepth.V, deepened, newton.Here.V) + T.MulAdd(newton.BySkew.V, turned, newton.ByContact.V * widened);
        line.Carried = T.Select(line.Active, T.Max(pressure, 0) * contact, line.Carried);
        line.Depth = T.Select(line.Active, line.Depth + deepened, line.Depth);
        line.Skew = T.Select(line.Active, skew, line.Skew);
        line.Contact = T.Select(line.Active, contact, line.Contact);
        line.Active &= (T.Abs(deepened) + (T.Abs(turned) * line.Depth) > 1e-6) | (T.Abs(widened) > 1e-10);
    }

    /// <summary>As much of a change of depth as is safe in one step.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Reach<T>(T depth, T wanted)
        where T : unmanaged, ILane<T> =>
            LaneMath.Clamp(depth + wanted, T.Max(depth * 0.25, Shallowest), T.Min(depth + 0.25, Deepest)) - depth;

    /// <summary>H/V, and where the resultant lies on a base of some width, from O.</summary>
    private struct Goal<T>
    {
        public T Slope;
        public T Position;
        public T Span;
    }

    private struct Line<T>
    {
        public T Active;
        public T Depth;
        public T Skew;
        public T Contact;
        public T Carried;
    }

    private struct Shape<T>
        where T : unmanaged, ILane<T>
    {
        public VhmLanes<T> Cohesive;
        public VhmLanes<T> Heavy;

        /// <summary>The mean pressure, H/V, and the resultant's share of the way from O, on a contact of some width.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly VhmLanes<T> On(T contact)
        {
            VhmLanes<T> load = Cohesive.Plus(contact, Heavy);
            T inverse = 1 / load.V;
            return new(load.V, load.H * inverse, load.M * inverse);
        }
    }

    private struct Newton<T>
        where T : unmanaged, ILane<T>
    {
        public VhmLanes<T> Here;
        public VhmLanes<T> ByDepth;
        public VhmLanes<T> BySkew;

        /// <summary>For a relative change.</summary>
        public VhmLanes<T> ByContact;
    }
}
