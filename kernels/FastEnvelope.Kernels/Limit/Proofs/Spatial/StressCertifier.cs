using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Criteria;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>The stress on a plane at one control point, from the soil on one side of it.</summary>
/// <param name="Point">Where it is. Its Z is the control point in depth.</param>
/// <param name="Meets">What that soil meets there.</param>
/// <param name="Normal">The normal stress in excess of the overburden, with tension positive.</param>
/// <param name="Shear">The size of the shear stress.</param>
internal readonly record struct Traction(PlanePoint Point, Material Meets, double Normal, double Shear);

/// <summary>
/// Turns a stress field's coefficients into a lower bound.
/// <list type="number">
/// <item>The divergence, with the jumps in traction, must be zero but on the footing. What is left there is the load.</item>
/// <item>The grid's sides and bottom must carry no shear, unless the bottom is rigid ground. Prisms in uniaxial stress then
/// carry the normal stress on them away through unbounded ground. Beyond a circle's grid, σrr falls as 1/r and a σrθ that is the
/// same all round as 1/r². Each is in equilibrium by itself, and together they only move away from yield.</item>
/// <item>The field is scaled until the worst control point of the soil, of the prisms and of the footing's faces just reaches its
/// limit.</item>
/// </list>
/// </summary>
internal sealed class StressCertifier : SafeLoad.Certifier
{
    // Dividing each cell into this many parts forgives the ripples that a search leaves in its coefficients.
    private const int Parts = 3;

    // What is put down to rounding is measured before the field is scaled, so a tiny field must not be scaled up far.
    private const double LeastUsage = 0.02;

    // Nothing limits the stress within a solid footing, but the load is a sum over it, and must keep its digits.
    private const double GreatestStress = 1e6;

    // The forces that a field leaves unbalanced may sum to this share of its load, which is what double precision leaves after a
    // repair. The allowance that is taken off every load is a hundred thousand times as much.
    private const double GreatestStray = 1e-11;

    // This stands for a limit of zero, so that any stress beyond rounding is far over it.
    private const double LeastLimit = 1e-200;

    private readonly Launcher launcher;
    private readonly Footing footing;
    private readonly FieldBasis basis;
    private readonly Equilibrium equilibrium;
    private readonly double[] strength;

    public StressCertifier(Launcher launcher, Footing footing, FieldBasis basis)
    {
        (this.launcher, this.footing, this.basis) = (launcher, footing, basis);
        (Points, equilibrium) = (new(footing, basis, FieldEquations.Stress, Parts), new(footing, basis));
        Terms = FieldEquations.Mapped(FieldEquations.Stress, (term, axis) => Points.Axes[axis].Map(term));
        if (basis.Round is not null)
        {
            // The weights of r² in the net are not negative, so σ is a blend of the control values of r²·σ over those of r².
            Spline radius = Points.X.Net!;
            Terms = Array.ConvertAll(Terms, term =>
                term with { X = term.X.ScaleRows(at => radius.PlaceSquared(at) > 0 ? 1 / radius.PlaceSquared(at) : 0) });
        }

        double[] cellEnds = basis.Splines[Direction.Z][0].Nodes;
        strength = SoilOnNet.Under(footing.Strength, Points.Z.Net!, cellEnds);
        Overburden = SoilOnNet.Under(footing.Overburden, Points.Z.Net!, cellEnds);
    }

    public ControlPoints Points { get; }

    /// <summary>For each component, the maps to its control values.</summary>
    public MappedTerm[] Terms { get; }

    /// <summary>Its control values in depth.</summary>
    public double[] Overburden { get; }

    /// <summary>Gives the load and what the field was multiplied by, or null for a field that proves nothing.</summary>
    public (SafeLoad Load, double Scale)? Certify(Matrix[] stress)
    {
        if (!Array.TrueForAll(stress, component => component.Largest < 1e100 && IsBoundedOnAxis(component)))
        {
            return null;
        }

        (SixVector load, double stray) = equilibrium.Balance(stress);
        double usage = Math.Max(UsageOfSoil(stress), UsageOfFaces(stress)) * Safety.Allowance;
        if (!(usage is > LeastUsage and < 1e100 && stress.Max(component => component.Largest) < GreatestStress * usage
            && stray <= GreatestStray * Math.Max(usage, Math.Sqrt(load.Dot(load)))))
        {
            return null;
        }

        SplineField field = new(basis, [.. stress.Select(part => 1 / usage * part)], [.. Points.Axes.Select(axis => axis.Net)])
        {
            Strength = strength,
            Overburden = Overburden,
        };
        return (Issue(WithoutRounding(load * (1 / usage)), equilibrium.EndsOnRock, field), 1 / usage);
    }

    /// <summary>
    /// The tractions at every control point of the planes on which the footing lies, from the soil that meets it.
    /// </summary>
    public IEnumerable<Traction> OnFaces(Matrix[] stress) =>
        from plane in Points.Planes
        where Points.MayHoldFaces(plane)
            && (plane.Normal == Direction.Z ? plane.Place == footing.BaseDepth : footing.Embedment > 0)
        from traction in On(plane, stress, isAfter: false).Concat(On(plane, stress, isAfter: true))
        where Footing.IsFace(traction.Meets)
        select traction;

    /// <summary>Round a circle, r²·σ and its slope must be zero on the axis.</summary>
    private bool IsBoundedOnAxis(Matrix component) => basis.Round is null
        || component.Reshaped(basis.Splines[Direction.X][0].Count).PickColumns([0, 1]).Largest == 0;

    private IEnumerable<Traction> On(GridPlane plane, Matrix[] stress, bool isAfter)
    {
        int side = isAfter ? plane.After : plane.Before;
        if (side < 0)
        {
            return [];
        }

        double[][] along = [.. Direction.All.Select(step => TensorPart.Of(plane.Normal, (plane.Normal + step) % 3))
            .Select(part => ControlPoints.OnPlane(stress[part], Terms[part], plane.Normal, side))];
        return Points.PointsOf(plane).Select((point, at) => new Traction(
            plane.Normal == Direction.Z ? point with { Z = side } : point, isAfter ? point.After : point.Before, along[0][at],
            Math.Sqrt((along[1][at] * along[1][at]) + (along[2][at] * along[2][at]))));
    }

    /// <summary>The greatest ratio of a traction on the footing to its limit, in shear or in tension.</summary>
    private double UsageOfFaces(Matrix[] stress)
    {
        double usage = 0;
        foreach ((PlanePoint point, Material face, double normal, double shear) in OnFaces(stress))
        {
            double beyondRounding = Math.Max(shear - Safety.Rounding, 0);
            if (Points.Layers[point.Z] is { Drains: true } layer)
            {
                double limit = layer.FaceGrip + (layer.FaceFriction * Overburden[point.Z]);
                usage = Math.Max(usage, Math.Max(
                    (shear + (layer.FaceFriction * normal) - Safety.Rounding) / Math.Max(limit, LeastLimit),
                    (normal - Safety.Rounding) / Math.Max(Overburden[point.Z], LeastLimit)));
                continue;
            }

            double pull = footing.CanOpen(face) ? normal + (beyondRounding / footing.FrictionOn(face)) - Safety.Rounding : 0;
            usage = Math.Max(usage, Math.Max(
                beyondRounding / Math.Max(footing.ShareOf(face) * strength[point.Z], LeastLimit),
                pull / Math.Max(Overburden[point.Z], LeastLimit)));
        }

        return usage;
    }

    /// <summary>
    /// The greatest ratio of the strength that a stress needs to that of its soil, within the grid and beyond it.
    /// </summary>
    private double UsageOfSoil(Matrix[] stress)
    {
        SampledField sampled = new(Terms, stress);
        double usage = sampled.ReadBy(launcher, () => new Usage(Points, strength, sampled.Length)).Max(share => share.Greatest);
        foreach (GridPlane end in Points.Planes.Where(plane =>
            plane.Normal == Direction.Z ? plane.After < 0 && !equilibrium.EndsOnRock : plane.After < 0 || plane.Before < 0))
        {
            double? below =
                end.Normal == Direction.Z ? footing.Seabed.PrismStrength(end.Place, Points.Layers[^1].SinFriction) : null;
            foreach (Traction traction in On(end, stress, isAfter: end.Before < 0))
            {
                (Tensor<Lane64> prism, double sine) =
                    (new() { XX = traction.Normal, XY = traction.Shear }, Points.Layers[traction.Point.Z].SinFriction);
                double needed =
                    (sine > 0 ? default(Coulomb).StrengthNeeded(prism, sine) : default(Tresca).StrengthNeeded(prism, 0)).Value;
                usage = Math.Max(usage, (needed - Safety.Rounding) / Math.Max(below ?? strength[traction.Point.Z], LeastLimit));
            }
        }

        return usage;
    }

    private sealed unsafe class Usage(ControlPoints points, double[] strength, int length) : ILineReader
    {
        private readonly double[] ratios = new double[length];

        public double Greatest => ratios.Max();

        public void Read<T>(int y, int z, in SampledLine line)
            where T : unmanaged, ILane<T>
        {
            if (points.Layers[z].Drains)
            {
                Read<T, Coulomb>(y, z, line);
            }
            else
            {
                Read<T, Tresca>(y, z, line);
            }
        }

        [MethodImpl(Jit.Stage)]
        private void Read<T, TSoil>(int y, int z, in SampledLine line)
            where T : unmanaged, ILane<T>
            where TSoil : struct, ICriterion
        {
            (double perStrength, double sine) = (1 / Math.Max(strength[z], LeastLimit), points.Layers[z].SinFriction);
            fixed (double* isSoil = points.SoilAlongX(y, z), greatest = ratios)
            {
                for (int x = 0; x < line.Length; x += T.Count)
                {
                    T ratio =
                        (default(TSoil).StrengthNeeded(line.At<T>(x), sine) - Safety.Rounding) * *(T*)(isSoil + x) * perStrength;
                    *(T*)(greatest + x) = T.Max(*(T*)(greatest + x), ratio);
                }
            }
        }
    }
}
