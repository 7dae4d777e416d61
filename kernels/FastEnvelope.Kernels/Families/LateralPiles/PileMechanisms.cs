using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.LateralPiles;

internal enum PileMode
{
    Translation,
    Rotation,
    OneHinge,
    TwoHinge,
    HeadHinge,
}

/// <summary>A pile's mechanism, which limits H·U + M·Omega to its dissipation. It is in the caller's units.</summary>
/// <param name="U">The head's velocity.</param>
/// <param name="Omega">Its rate of rotation.</param>
/// <param name="Dissipation">In the soil and in any hinge.</param>
/// <param name="Mode">How the pile fails.</param>
/// <param name="Wedge">The wedge of soil, in widths.</param>
/// <param name="Centre">The depth of the centre of rotation, or 0 if there is none.</param>
internal readonly record struct PileSide(double U, double Omega, double Dissipation, PileMode Mode, Wedge Wedge = default,
    double Centre = 0);

/// <summary>A pile in the caller's units.</summary>
/// <param name="Width">Its width.</param>
/// <param name="Length">Its embedded length.</param>
/// <param name="Force">The caller's force in one of the search's.</param>
/// <param name="LoadHeight">The height of the head.</param>
/// <param name="PlasticMoment">Null if it is rigid.</param>
/// <param name="IsFixed">Whether its head cannot turn.</param>
internal sealed record LoadedPile(double Width, double Length, double Force, double LoadHeight, double? PlasticMoment,
    bool IsFixed);

/// <summary>
/// Gathers a pile's mechanisms for centres of rotation at every depth, more densely where its envelope curves. Each is a
/// side of a polygon in H and M. Murff (2012), Figure 37 and equations 84 to 98.
/// </summary>
/// <param name="pile">The pile.</param>
/// <param name="search">Finds the wedge for each motion.</param>
/// <param name="tolerance">How far the polygon may stand outside the curve, as a share of its distance.</param>
internal sealed class PileMechanisms(LoadedPile pile, WedgeSearch search, double tolerance)
{
    private const int FirstCount = 32;
    private const int MostLevels = 16;

    private readonly double length = pile.Length / pile.Width;

    public List<PileSide> Sides()
    {
        List<PileSide> sides = pile is { IsFixed: true, PlasticMoment: null }
            ? [SideOf(search.Best([new(1, 0, length)])[0], PileMode.Translation)]
            : Trace(Turning, PileMode.Rotation);
        if (pile.PlasticMoment is double moment)
        {
            sides.AddRange(Trace(Hinging, PileMode.OneHinge));
            sides.AddRange(pile.IsFixed ? [] : [new(0, 1, moment, PileMode.HeadHinge)]);
            sides.Add(new(pile.LoadHeight, 1, moment, PileMode.HeadHinge));
        }

        return pile.IsFixed ? [sides.Select(Restrained).MinBy(side => side.Dissipation)] : sides;
    }

    /// <summary>From a centre at the surface, up and round through translation, and back up the pile from below.</summary>
    private PileMotion Turning(double share) => new(double.SinPi(share), -double.CosPi(share) / length, length);

    /// <summary>The depths of a hinge crowd towards the surface, where a slender pile has it.</summary>
    private PileMotion Hinging(double share) => (length * Math.Pow(1e-4, 1 - share)) is var depth
        ? new(1, 1 / depth, depth)
        : default;

    /// <summary>A fixed head adds a hinge of its own, and leaves a limit on H alone.</summary>
    private PileSide Restrained(PileSide side)
    {
        PileMode mode = side.Mode switch
        {
            PileMode.Translation => PileMode.Translation,
            PileMode.Rotation => PileMode.OneHinge,
            PileMode.OneHinge => PileMode.TwoHinge,
            _ => PileMode.HeadHinge,
        };
        double dissipation = side.Dissipation + (Math.Abs(side.Omega) * (pile.PlasticMoment ?? 0));
        return new(1, 0, dissipation / Math.Abs(side.U), mode, side.Wedge, side.Centre);
    }

    private PileSide SideOf(in Wedge wedge, PileMode mode)
    {
        (double speed, double omega) = (wedge.Motion.Speed, wedge.Motion.Turn / pile.Width);
        return new(
            speed + (omega * pile.LoadHeight),
            omega,
            (wedge.Total * pile.Force) + (mode == PileMode.OneHinge ? pile.PlasticMoment!.Value * omega : 0),
            omega == 0 ? PileMode.Translation : mode,
            wedge,
            omega == 0 ? 0 : speed / omega);
    }

    /// <summary>
    /// Halves each interval whose middle stands clear of its chord. The next level's would stand a quarter as far.
    /// </summary>
    private List<PileSide> Trace(Func<double, PileMotion> motionAt, PileMode mode)
    {
        Dictionary<double, PileSide> found = [];
        double[] fresh = [.. Enumerable.Range(0, FirstCount + 1).Select(i => (double)i / FirstCount)];
        for (int level = 0; level <= MostLevels && fresh.Length > 0; level++)
        {
            foreach ((double share, Wedge wedge) in fresh.Zip(search.Best(Array.ConvertAll(fresh, share => motionAt(share)))))
            {
                found[share] = SideOf(wedge, mode);
            }

            double step = Math.ScaleB(1.0 / FirstCount, -level);
            fresh = level == 0
                ? [.. fresh[1..].Select(share => share - (step / 2))]
                : [.. fresh.Where(share => Bulge(found[share - step], found[share], found[share + step]) > 3 * tolerance)
                    .SelectMany(share => new[] { share - (step / 2), share + (step / 2) })];
        }

        return [.. found.Values];
    }

    /// <summary>How far the corner between two sides lies beyond the side between them, as a share of its distance.</summary>
    private static double Bulge(in PileSide first, in PileSide middle, in PileSide last)
    {
        (double h, double m) =
            PolygonLaw.Corner((first.U, first.Omega, first.Dissipation), (last.U, last.Omega, last.Dissipation));
        return Math.Abs((((h * middle.U) + (m * middle.Omega)) / middle.Dissipation) - 1);
    }
}
