using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

internal enum PileMode
{
    Translation,
    Rotation,
    OneHinge,
    TwoHinge,
    HeadHinge,
}

/// <summary>
/// Gathers a pile's mechanisms for centres of rotation at every depth, more densely where its envelope curves. Each is a
/// side of a polygon in H and M. Murff (2012), Figure 37.
/// </summary>
internal sealed class PileEnvelope(LateralPile pile, WedgeSearch search)
{
    private const int FirstCount = 32;
    private const int MostLevels = 16;

    private readonly double length = pile.Length / pile.Width;
    private readonly double force = pile.MeanStrength * pile.Width * pile.Width;

    // The pipe's own quadrature is far coarser than the plate's closed form.
    private readonly double tolerance = pile is PipePile ? 1e-5 : 2e-7;

    public EnvelopeModel Model(Launcher launcher)
    {
        bool isFixed = pile.Options.Head == PileHead.Fixed;
        List<PolygonSide> sides = isFixed && pile.Options.PlasticMoment is null
            ? [SideOf(search.Best([new(1, 0, length)])[0], PileMode.Translation)]
            : Trace(Turning, PileMode.Rotation);
        if (pile.Options.PlasticMoment is double moment)
        {
            sides.AddRange(Trace(Hinging, PileMode.OneHinge));
            Mechanism head = pile.Mechanisms[(int)PileMode.HeadHinge];
            sides.AddRange(isFixed ? [] : [new(0, 1, moment, head, default)]);
            sides.Add(new(pile.Options.LoadHeight, 1, moment, head, default));
        }

        return PolygonModel.Create(
            launcher, isFixed ? [sides.Select(Restrained).MinBy(side => side.Dissipation)] : sides, ResultKind.Estimate);
    }

    /// <summary>From a centre at the surface, up and round through translation, and back up the pile from below.</summary>
    private PileMotion Turning(double share) => new(double.SinPi(share), -double.CosPi(share) / length, length);

    /// <summary>The depths of a hinge crowd towards the surface, where a slender pile has it.</summary>
    private PileMotion Hinging(double share) => (length * Math.Pow(1e-4, 1 - share)) is var depth
        ? new(1, 1 / depth, depth)
        : default;

    /// <summary>A fixed head adds a hinge of its own, and leaves a limit on H alone.</summary>
    private PolygonSide Restrained(PolygonSide side)
    {
        PileMode mode = (PileMode)Array.IndexOf(pile.Mechanisms, side.Mechanism) switch
        {
            PileMode.Translation => PileMode.Translation,
            PileMode.Rotation => PileMode.OneHinge,
            PileMode.OneHinge => PileMode.TwoHinge,
            _ => PileMode.HeadHinge,
        };
        double dissipation = side.Dissipation + (Math.Abs(side.Omega) * (pile.Options.PlasticMoment ?? 0));
        return new(1, 0, dissipation / Math.Abs(side.U), pile.Mechanisms[(int)mode], side.Parameters);
    }

    private PolygonSide SideOf(in Wedge wedge, PileMode mode)
    {
        (double speed, double omega) = (wedge.Motion.Speed, wedge.Motion.Turn / pile.Width);
        Mechanism mechanism = pile.Mechanisms[(int)(omega == 0 ? PileMode.Translation : mode)];
        return new(
            speed + (omega * pile.Options.LoadHeight),
            omega,
            (wedge.Total * force) + (mode == PileMode.OneHinge ? pile.Options.PlasticMoment!.Value * omega : 0),
            mechanism,
            pile.Describe(mechanism.ParameterNames.Count, wedge, omega == 0 ? 0 : speed / omega));
    }

    /// <summary>
    /// Halves each interval whose middle stands clear of its chord. The next level's would stand a quarter as far.
    /// </summary>
    private List<PolygonSide> Trace(Func<double, PileMotion> motionAt, PileMode mode)
    {
        Dictionary<double, PolygonSide> found = [];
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
    private static double Bulge(in PolygonSide first, in PolygonSide middle, in PolygonSide last)
    {
        (double h, double m) = first.CornerWith(last);
        return Math.Abs((((h * middle.U) + (m * middle.Omega)) / middle.Dissipation) - 1);
    }
}
