using System.Numerics;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Rotation about a centre below the base. Brinch Hansen (1970); Murff (2012), Figure 15 and Appendix I.
/// <code>
///   --- A ===E======= I -------- H    EFI turns with the footing, over the arc EF about O
///            |` .   / \        /      IFG is a fan and IGH a shearing wedge
///            |    F    \     /        with O under the footing, a second such part lies on the side of A
///            |  /  ` -  G             with O beyond A, the arc starts at A
///            O
/// </code>
/// The parameters `offset` and `depth` place O to the left of the middle and below the base. The paper's R1 is `radius` here,
/// its R2 is `toFar`, and R2 − R1 is `fanRadius`. Its equations I-1 to I-17 give the arc, the fan and the wedge.
/// </summary>
internal readonly struct BrinchHansen : IStripMechanism
{
    public static MechanismInfo Info => new(
        "brinch-hansen",
        Rotates: true,
        [ParameterInfo.Length("offset"), ParameterInfo.Length("depth")],
        [0, CentreChart.Edge, CentreChart.Translation])
    {
        // The fan's radius, R2 − R1, is the layer's thickness. The search is over one over the offset.
        InThinLayer = new(
            (thickness, nearness) => (1 / nearness) is var offset
                ? new()
                {
                    First = offset,
                    Second = Math.Sqrt(Math.Pow((offset / thickness) - (thickness / 2), 2) - Math.Pow(offset - 0.5, 2))
                }
                : default,
            1e-6,
            2),
    };

    [MethodImpl(Jit.Stage)]
    public static void Evaluate<T>(in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        Shape<T> shape = default;
        shape.Measure(parameters);
        shape.Turn();
        shape.ShearNearSide();
        shape.Move(su.Steeper(stiffening), parameters, out motion);
    }

    [MethodImpl(Jit.Stage)]
    public static unsafe bool EvaluateInParts<T>(in Strength su, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T>
    {
        // With the 32 registers of wider vectors, the formula is faster whole.
        if (T.Count > 4)
        {
            return false;
        }

        byte* room = stackalloc byte[(Samples.Most * sizeof(Shape<T>)) + Stack.Line];
        Shape<T>* shapes = Stack.Align<Shape<T>>(room);
        Shape<T>* next = shapes;

        // A bit for each sample that has a second side in some lane. A branch on that would often be mispredicted.
        uint twoSided = 0, bit = 1;
        foreach (ref Sample<T> sample in samples)
        {
            twoSided |= bit & (uint)(-T.Bits(next++->Measure(sample.Parameters)) >> 31);
            bit += bit;
        }

        for (Shape<T>* shape = shapes; shape < next; shape++)
        {
            shape->Turn();
        }

        for (; twoSided != 0; twoSided &= twoSided - 1)
        {
            shapes[BitOperations.TrailingZeroCount(twoSided)].ShearNearSide();
        }

        foreach (ref Sample<T> sample in samples)
        {
            shapes++->Move(su.Steeper(sample.Stiffening), sample.Parameters, out sample.Motion);
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    public static void Locate<T>(
        in Strength su, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        CentreChart.Locate(across, stretch, out parameters.First, out parameters.Second, out weight);
        parameters.Third = 0;
    }

    [MethodImpl(Jit.Stage)]
    public static void Describe<T, TZones>(in Parameters<T> parameters, in Motion<T> motion, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T>
    {
        T depth = T.Max(parameters.Second, SlipArc.LeastDistance);
        for (int side = 1; side >= -1; side -= 2)
        {
            T near = side > 0 ? T.Max(parameters.First - 0.5, 0) : 0;
            T chord = T.Min(side > 0 ? parameters.First + 0.5 : T.Max(0.5 - parameters.First, 0), 1);
            T far = near + chord;
            T toFar = LaneMath.Hypot(far, depth);
            T fanRadius = chord * (far + near) / (toFar + LaneMath.Hypot(near, depth));
            zones.PassiveZone(side, fanRadius, Arctangent<T>.Acute(far, depth).Angle, far / toFar, toFar, 1);
            zones.BlockOverCentre(side, near, chord, depth);
        }
    }

    /// <summary>The lengths and angles that follow from the centre. Its methods are called in their order here.</summary>
    private struct Shape<T>
        where T : unmanaged, ILane<T>
    {
        // Set where O is under the footing.
        private T under;
        private T depth;

        // The horizontal distance from O to A.
        private T reach;

        // OI and OA.
        private T toFar;
        private T toEdge;

        // Under the footing the arc's angle is the lean of OI, so the first of these is free for the lean of OA.
        private Arctangent<T> lean;
        private Arctangent<T> arc;

        // 1/(R1·R2·(R1 + R2)) on each side, from which two quotients each follow.
        private T shared;
        private T nearShared;
        private Shear<T> nearSide;

        /// <summary>Gives the lanes in which O is under the footing. Only those need <see cref="ShearNearSide"/>.</summary>
        [MethodImpl(Jit.Inline)]
        public T Measure(in Parameters<T> parameters)
        {
            T offset = parameters.First;
            T below = depth = T.Max(parameters.Second, SlipArc.LeastDistance);
            T isUnder = under = offset < 0.5;
            T across = offset + 0.5;
            T aside = reach = T.Abs(offset - 0.5);
            T square = below * below;
            toEdge = T.Sqrt(T.MulAdd(aside, aside, square));
            toFar = T.Sqrt(T.MulAdd(across, across, square));
            lean = Arctangent<T>.Reduced(T.Select(isUnder, aside, across), below);
            arc = Arctangent<T>.Reduced(below * T.Min(across, 1), T.MulAdd(across, T.Max(offset - 0.5, 0), square));
            return isUnder;
        }

        [MethodImpl(Jit.Inline)]
        public void Turn()
        {
            T below = depth, edge = toEdge, outer = toFar;
            T radius = T.Select(under, below, edge);
            shared = 1 / (outer * radius * (outer + radius));
            nearShared = 1 / (edge * (edge + below));
            nearSide = default;
            lean.Finish();
            arc.Finish();
        }

        [MethodImpl(Jit.Inline)]
        public void ShearNearSide()
        {
            T below = depth, edge = toEdge, aside = reach, angle = lean.Angle;
            T flow = aside * aside;
            T fanRadius = flow * edge * nearShared;
            T inverse = (edge + below) * nearShared;
            T sine = aside * inverse;
            T square = below * below;
            var slip = Shear<T>.Of(square * angle, square * below * lean.SineDeficit(sine, fanRadius * inverse));
            Shear<T> shear = PassiveZone.Add(slip, fanRadius, angle, sine, below, edge, flow);
            nearSide = Shear<T>.Of(T.Keep(under, shear.Amount), T.Keep(under, shear.Moment));
        }

        [MethodImpl(Jit.Inline)]
        public readonly void Move(in Strength<T> su, in Parameters<T> parameters, out Motion<T> motion)
        {
            T offset = parameters.First;
            T near = T.Max(offset - 0.5, 0);
            T far = offset + 0.5;
            T chord = T.Min(far, 1);
            T radius = T.Select(under, depth, toEdge);

            // toFar − radius would cancel for a distant centre.
            T flow = chord * (far + near);
            T fanRadius = flow * toFar * radius * shared;
            T inverse = (toFar + radius) * shared;
            T leaning = T.Select(under, arc.Angle, lean.Angle);
            Shear<T> shear = PassiveZone.Add(nearSide, fanRadius, leaning, far * radius * inverse, radius, toFar, flow);
            T versine = (chord - fanRadius) * (chord + fanRadius) * (inverse * 0.5);
            shear += SlipArc.Of(radius * radius, arc, depth * chord * inverse, versine, depth, near);
            motion.W = offset;
            motion.U = parameters.Second;
            motion.Omega = 1;
            motion.Dissipation = shear.Dissipation(su);
        }
    }
}
