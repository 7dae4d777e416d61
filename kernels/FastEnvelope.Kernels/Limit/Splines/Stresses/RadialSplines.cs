using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The splines of a stress along the radius r of a circle. Each component is a rational spline Σ σᵢ·wᵢ·Bᵢ / r², where the Bᵢ are
/// of degree 5 and Σ wᵢ·Bᵢ = r². The weights wᵢ are positive, but for the first two, which are zero. So the stress is everywhere
/// a blend of its coefficients σᵢ. The lesser splines are those in which the equations of equilibrium close.
/// </summary>
internal sealed class RadialSplines
{
    /// <summary>So many functions of the net have no weight.</summary>
    public const int OnAxis = 2;

    private readonly Footing footing;
    private readonly double[] weights;

    public RadialSplines(GridAxis grid, Footing footing)
    {
        (Grid, Faces, this.footing) = (grid, [.. grid.Faces], footing);

        // A pressure that is the same in all directions, on soil with no strength, needs more powers of r.
        bool isLoose = footing.Strength.At(0) == 0 && !footing.IsSolid;
        IsLooseSand = isLoose && footing.UnderBase.Drains;
        Power = isLoose && !IsLooseSand ? 0 : 1;
        IsLoose = isLoose;
        Spline Of(int degree, int order, int least = -1) =>
            new(grid.Nodes, degree, node => Math.Max(StressAxis.Continuity(grid.Joints[node]) - 2 + order, least));
        (Net, Hoop, Shear, Circling, Vertical) = (Of(5, 0), Of(3, 0), Of(3, 1), Of(3 - Power, 0), Of(4 - (2 * Power), 0));
        weights = [.. Enumerable.Range(0, Net.Count).Select(Net.PlaceSquared)];
        (HoopStress, ShearStress, RadialShear) = (ToStress(Hoop, 2), ToStress(Shear, 2), ToStress(Shear, 1));
        (CirclingShear, VerticalStress) = (ToStress(Circling, 1 + Power), ToStress(Vertical, Power));
        RadialStress = ToStress(Of(4, 1, 0), 1) * Integration(Hoop);
        Torque = ToStress(Of(5, 1, 0), 0) * Integration(Of(4, 0)) * Circling.Into(Of(4, 0), 0, 1 + Power);
        Matrix outside = Matrix.Of(Count, Faces.Length, (at, _) => Net.From(at + OnAxis) >= grid.Edge ? 1 : 0);
        RadialStep = outside.ScaleRows(at => Net.Place(at + OnAxis) / weights[at + OnAxis]);
        TorqueStep = outside.ScaleRows(at => grid.Edge / weights[at + OnAxis]);
        ForSearch = Sample();
    }

    public GridAxis Grid { get; }

    /// <summary>The node of the footing's side, if it has one.</summary>
    public int[] Faces { get; }

    /// <summary>The power of r that is taken out of <see cref="Circling"/> and <see cref="Vertical"/>.</summary>
    public int Power { get; }

    /// <summary>Whether the base lies on soil with no strength.</summary>
    public bool IsLoose { get; }

    /// <summary>Whether the grid's side must have no traction.</summary>
    public bool IsClosed => footing.Room is not null;

    /// <summary>Whether that soil drains.</summary>
    public bool IsLooseSand { get; }

    /// <summary>The coefficients that must then be zero at the mudline.</summary>
    public int[] Bare =>
        [.. Enumerable.Range(0, Count).Where(at => IsLooseSand && LooseMudline.IsBare(footing, Grid, Net, at + OnAxis))];

    public Spline Net { get; }

    /// <summary>A component's coefficients.</summary>
    public int Count => Net.Count - OnAxis;

    /// <summary>For σθθ.</summary>
    public Spline Hoop { get; }

    /// <summary>For σrθ, and for r·σrz.</summary>
    public Spline Shear { get; }

    /// <summary>For r·σθz, over r to the <see cref="Power"/>.</summary>
    public Spline Circling { get; }

    /// <summary>For r²·σzz, over the same.</summary>
    public Spline Vertical { get; }

    /// <summary>From each of those to the coefficients of its stress.</summary>
    public Matrix HoopStress { get; }

    /// <inheritdoc cref="HoopStress"/>
    public Matrix ShearStress { get; }

    /// <inheritdoc cref="HoopStress"/>
    public Matrix RadialShear { get; }

    /// <inheritdoc cref="HoopStress"/>
    public Matrix CirclingShear { get; }

    /// <inheritdoc cref="HoopStress"/>
    public Matrix VerticalStress { get; }

    /// <summary>σrr, from ∂(r·σrr)/∂r as a <see cref="Hoop"/> spline.</summary>
    public Matrix RadialStress { get; }

    /// <summary>An even σrθ, from its divergence as a <see cref="Circling"/> spline: ∂(r²·σrθ)/∂r is r² times that.</summary>
    public Matrix Torque { get; }

    /// <summary>The σrr, and the even σrθ, that spread outward from a unit jump in r times them at the footing's side.</summary>
    public Matrix RadialStep { get; }

    /// <inheritdoc cref="RadialStep"/>
    public Matrix TorqueStep { get; }

    public StressSample ForSearch { get; }

    /// <summary>From a component's coefficients to those of r² times it, in the net.</summary>
    public Matrix Weighted => Matrix.Of(Net.Count, Count, (row, at) => row == at + OnAxis ? weights[row] : 0);

    /// <summary>Each component's order along the radius, as <see cref="StressAxis"/> counts it.</summary>
    public static ReadOnlySpan<int> Orders => [2, 0, 1, 1, 0, 0];

    private StressSample Sample()
    {
        Matrix own = Matrix.Of(Net.Count, Count, (row, at) => row == at + OnAxis ? 1 : 0);
        (Station[] stations, Matrix[] maps) = new StressStations(Grid, footing, Direction.X).Sample(Net, [own, own, own]);
        return new(
            Array.ConvertAll(stations[OnAxis..], at => at with { Weight = at.Weight * Math.Sqrt(at.At / Grid.Edge) }),
            Array.ConvertAll(maps, map => map.Block(OnAxis, 0, map.Rows - OnAxis, Count)));
    }

    /// <summary>To the coefficients of the integral from the axis, which is a spline of one degree more.</summary>
    private static Matrix Integration(Spline spline) =>
        Matrix.Of(spline.Count + 1, spline.Count, (row, at) => at < row ? spline.Integral(at) : 0);

    /// <summary>For a stress whose r² multiple is a power of r times a spline.</summary>
    private Matrix ToStress(Spline spline, int power) =>
        spline.Into(Net, 0, power).Block(OnAxis, 0, Count, spline.Count).ScaleRows(at => 1 / weights[at + OnAxis]);
}
