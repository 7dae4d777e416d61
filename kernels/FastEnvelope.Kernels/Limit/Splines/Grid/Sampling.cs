using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// What a station stands for. On a plane, a velocity's jump is held as the strain of a thin layer, and a traction as a stress
/// with no other components. One criterion then serves the soil and the planes alike.
/// </summary>
internal enum Spot
{
    Body,

    /// <summary>A plane on which soil slips past soil.</summary>
    Slip,

    /// <summary>The outside of the footing's sides, or its base.</summary>
    OuterFace,
    InnerFace,

    /// <summary>The prisms of soil that carry the normal stress on a side of the grid away, in uniaxial stress.</summary>
    Beyond,
}

/// <summary>A place along one axis at which a field is looked at.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Measure">The length that it stands for.</param>
/// <param name="Spot">What it stands for.</param>
/// <param name="Band">The band of the footing's cells in which its soil lies.</param>
internal readonly record struct Station(double At, double Measure, Spot Spot, int Band)
{
    /// <summary>On the plane of a face, the band on the other side of it. Elsewhere it is its own.</summary>
    public int BandBeyond { get; init; } = Band;

    /// <summary>Its weight in the distance by which the search measures its steps. This sets only the search's speed.</summary>
    public double Weight { get; init; } = Measure;

    /// <summary>For a depth: the soil's strength and overburden, rounded the safe way.</summary>
    public double Strength { get; init; }

    /// <inheritdoc cref="Strength"/>
    public double Overburden { get; init; }

    /// <summary>For a depth: whether and how its soil drains.</summary>
    public DrainedStratum Layer { get; init; }

    /// <summary>
    /// For a depth: the mean stress that a search adds, or the swelling that it asks for, to end within its limits.
    /// </summary>
    public double Margin { get; init; }

    /// <summary>For a stress: the number of its control point.</summary>
    public int Point { get; init; }

    /// <summary>For a depth: the shear that a slope has there at rest.</summary>
    public double RestShear { get; init; }

    /// <summary>
    /// For a stress on an inner line, which has a station on each side for each kind of face: the only kind that it limits.
    /// </summary>
    public Material? OnlyOn { get; init; }

    public bool IsOnFacePlane => Spot is Spot.OuterFace or Spot.InnerFace;

    /// <summary>What a point lies in or on. One on the planes of two faces stands for neither, and counts as soil.</summary>
    public static Material MaterialAt(Footing footing, in Station x, in Station y, in Station z) =>
        (x.IsOnFacePlane ? 1 : 0) + (y.IsOnFacePlane ? 1 : 0) + (z.IsOnFacePlane ? 1 : 0) > 1 ? Material.Soil
            : footing.Between(new(x.Band, y.Band, z.Band), new(x.BandBeyond, y.BandBeyond, z.BandBeyond));
}

/// <summary>One matrix along x and one along y, which take a component's coefficients to a part of a sheet.</summary>
internal sealed record PlanTerm(int Sheet, int Component, Matrix X, Matrix Y);

/// <summary>
/// The map from a field's coefficients to a tensor at each point of a grid of stations. It goes first in plan, to sheets that
/// still have a coefficient at each depth, and then down. Sheets 0 to 5 give the components xx, yy, xy, xz, yz and zz. A
/// velocity has two more, whose slopes with depth add to xz and yz. An array's rows are along y, and x runs fastest within them.
/// </summary>
/// <param name="X">The stations along x.</param>
/// <param name="Y">Those along y.</param>
/// <param name="Z">Those with depth.</param>
/// <param name="Terms">The sheets.</param>
/// <param name="Down">From a sheet's coefficients to the stations: for sheets 0 to 2, 3 and 4, 5, and 6 and 7.</param>
internal sealed record Sampling(Station[] X, Station[] Y, Station[] Z, PlanTerm[] Terms, Matrix[] Down)
{
    /// <summary>A velocity's last two sheets.</summary>
    public const int XZFromDepth = 6, YZFromDepth = 7;

    public static ReadOnlySpan<int> DownOfSheet => [0, 0, 0, 1, 1, 2, 3, 3];

    public int Sheets => Down.Length > 3 ? 8 : 6;

    public long Points => (long)X.Length * Y.Length * Z.Length;

    /// <summary>
    /// For each row of values at some stations: coefficients that are not negative, and whose blends by a map are at least those.
    /// </summary>
    public static Matrix Covering(Matrix values, Matrix map)
    {
        Matrix covering = new(values.Rows, map.Columns);
        for (int station = 0; station < values.Columns; station++)
        {
            (int first, int end) = map.Band(station);
            for (int row = 0; row < values.Rows; row++)
            {
                for (int at = first; at < end; at++)
                {
                    covering[row, at] = Math.Max(covering[row, at], values[row, station]);
                }
            }
        }

        return covering;
    }

    /// <summary>The half or quarter that stands for all of a symmetric field.</summary>
    public Sampling Folded(ModeSymmetry symmetry)
    {
        Sampling part = Where(x => !symmetry.FoldsX || x.At > -1e-12, y => !symmetry.FoldsY || y.At > -1e-12, _ => true);
        return part with { X = Doubled(part.X, symmetry.FoldsX), Y = Doubled(part.Y, symmetry.FoldsY) };

        static Station[] Doubled(Station[] stations, bool folds) => Array.ConvertAll(stations, station =>
            folds && station.At > 1e-12 ? station with { Measure = 2 * station.Measure, Weight = 2 * station.Weight } : station);
    }

    /// <summary>Only some of the stations.</summary>
    private Sampling Where(Func<Station, bool> alongX, Func<Station, bool> alongY, Func<Station, bool> down)
    {
        Dictionary<Matrix, Matrix>[] picked = [[], [], []];
        return new(
            [.. X.Where(alongX)],
            [.. Y.Where(alongY)],
            [.. Z.Where(down)],
            Array.ConvertAll(Terms, term => term with { X = Pick(0, term.X, X, alongX), Y = Pick(1, term.Y, Y, alongY) }),
            Array.ConvertAll(Down, matrix => Pick(2, matrix, Z, down)));

        Matrix Pick(int axis, Matrix matrix, Station[] stations, Func<Station, bool> keeps) =>
            picked[axis].TryGetValue(matrix, out Matrix? known) ? known
                : picked[axis][matrix] = matrix.PickRows(Enumerable.Range(0, stations.Length).Where(at => keeps(stations[at])));
    }
}

/// <summary>
/// The classes of modes that a load can excite, as bits, and whether its field is the same on both sides of each axis.
/// </summary>
internal readonly record struct ModeSymmetry(long Classes, bool FoldsX, bool FoldsY)
{
    public int[] Members => [.. Enumerable.Range(0, 63).Where(Includes)];

    private bool Includes(int number) => ((Classes >> number) & 1) != 0;
}
