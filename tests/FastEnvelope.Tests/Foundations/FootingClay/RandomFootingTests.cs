using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Refining;
using FastEnvelope.Tests.Robustness;

namespace FastEnvelope.Tests.Foundations.FootingClay;

public sealed class RandomFootingTests(ITestOutputHelper output)
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, RandomProblems.Trials)];

    /// <summary>A result's lower bound is capped by its upper, so the proofs themselves are compared.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoSafeLoadBreaksACut(int seed)
    {
        Random random = new(seed);
        double Decades(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        double Signed() => random.Next(3) == 0 ? 0 : (2 * random.NextDouble()) - 1;
        (double width, double su) = (Decades(0.01, 1e4), Decades(1e-3, 1e3));
        (double length, double depth) = (width * Decades(0.1, 10), random.Next(2) * width * Decades(0.002, 1));
        double[] tops = [0, .. Enumerable.Range(0, 3).Select(_ => depth + (width * Decades(0.02, 3))).Order()];
        Clay soil = random.Next(3) > 0
            ? new(random.Next(5) == 0 ? 0 : su, su / width * Decades(0.01, 100), su / width)
            : new(tops.Zip(tops.Skip(1), (top, bottom) => new ClayLayer(top, bottom, su * Decades(0.2, 5), su, su / width)));
        int contact = random.Next(4);
        bool isRound = seed % 2 == 1;
        FootingScale scale = new(new FootingOnClay(
            isRound ? BaseShape.Circle : BaseShape.Rectangle, width, isRound ? null : length, soil, depth, (Plug)random.Next(2),
                random.GetItems([0, 0.3, 1, 1], 1)[0],
            random.GetItems([0, 0.3, 1, 1], 1)[0], contact > 1, contact == 0 ? Decades(0.1, 2) : null).Body);
        (FootingShape plan, double share) = (scale.Shape, Decades(0.02, 0.5));
        Kernels.Algebra.SixVector load = new(
            1, share * Signed(), share * Signed(), share * plan.HalfLength * Signed(), share * plan.HalfWidth * Signed(),
                share * Signed());

        using GridSolver grids = new(Footings.Solver.Launcher, FootingBounds.Of(plan), keepsFields: false, Strips.Cancellation);
        grids.Seed();
        new GridRefinement(grids).Run([new(load)], new(0.3, EveryRay: true, MostWork: 3e7));
        Bracket found = grids.Bounds.BracketOf(new(load));
        output.WriteLine(
            $"{found.Lower:G4} {found.Upper:G4} {grids.Work:G2} {plan.Footing} {plan.Footing.Strength.Strata[0]} {load}");
        Assert.True(double.IsFinite(found.Upper) && found.Lower >= 0, $"{found}");
        Assert.All(grids.Bounds.Outer.Cuts, cut => Check.AtMost(
            cut.Dissipation + (1e-8 * cut.Motion.Largest), grids.Bounds.Hull.Points.Max(safe => safe.Dot(cut.Motion))));
    }

    /// <summary>Every lower bound must lie below every upper bound of the same footing, or of one on stronger clay.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void BoundsHoldAcrossUnitsBackEndsAndAStrongerSeam(int seed)
    {
        Random random = new(seed);
        double Decades(double least, double most) =>
            least * Math.Pow(most / least, Math.Clamp((1.4 * random.NextDouble()) - 0.2, 0, 1));
        double Signed() => random.Next(4) == 0 ? 0 : (2 * random.NextDouble()) - 1;
        (var shape, double aspect, double slight) = ((BaseShape)(seed % 3), Decades(0.1, 10), Decades(1e-4, 0.05));
        (double depth, double top, double seam, double ratio) =
            (random.Next(2) * Decades(0.02, 1), Decades(0.003, 1), Decades(0.002, 0.3), Decades(0.03, 20));
        (double surface, int contact) = (random.Next(4) == 0 ? 0 : 1, random.Next(4));

        // Near sliding, near the edge, near pure torsion, and anywhere.
        SpatialLoad load = random.GetItems<SpatialLoad>(
        [
            new(10 * slight, 1, Signed(), 0, slight * Signed()), new(1, slight * Signed(), 0, 0, 0.5 - (2 * slight)),
            new(10 * slight, slight, 0, slight * Signed(), 0, 1), new(1, 0.3 * Signed(), 0.3 * Signed(), 0, 0.2 * Signed(), 0.1),
        ], 1)[0];
        (double Lower, double Upper) Bracket(Backend lanes, double width, double stronger)
        {
            const double Su = 0.012;
            (double weight, double inSeam, double force) = (Su / width, Su * ratio * stronger, Su * width * width);
            Clay soil = new([
                new(0, top * width, surface * Su, Su, weight), new(top * width, (top + seam) * width, inSeam, inSeam, weight),
                new((top + seam) * width, 4 * width, Su, 3 * Su, weight)]);
            FootingOnClay footing = new(
                shape, width, shape == BaseShape.Rectangle ? aspect * width : null, soil, depth * width, (Plug)(seed / 3 % 2),
                tension: contact > 1, friction: contact == 0 ? 0.5 : null);
            using Solver solver = Strips.Emulating(lanes, 1);
            RefineOptions rough = new() { Gap = 0.4, Effort = 0.005 };
            if (shape == BaseShape.Strip)
            {
                Load inPlane = new(load.V * force / width, load.Hx * force / width, load.My * force);
                Capacity found = solver.RoughEnvelope(footing, Strips.Cancellation)
                    .Refine([inPlane], [], rough, null, Strips.Cancellation).Capacity(inPlane);
                return (found.LowerBound!.Value, found.Factor);
            }

            SpatialLoad scaled =
                SpatialLoad.Of(load.ToVector() * new Kernels.Algebra.SixVector(1, 1, 1, width, width, width) * force);
            SpatialCapacity both = solver.SpatialEnvelope(footing, Strips.Cancellation)
                .Refine([scaled], [], rough, null, Strips.Cancellation).Capacity(scaled);
            return (both.LowerBound, both.Factor);
        }

        // In MN and m, and then in N and mm.
        var (metres, millimetres, stronger) =
            (Bracket(Footings.Solver.Backend, 7.3, 1), Bracket(Backend.V128, 7300, 1),
                Bracket(Footings.Solver.Backend, 7.3, 1.1));
        double[] uppers = [metres.Upper, millimetres.Upper, stronger.Upper];
        Assert.All(uppers, upper => Check.AtMost(upper * (1 + 1e-9), Math.Max(metres.Lower, millimetres.Lower), shape));
        Check.AtMost(1.1 * metres.Upper * (1 + 1e-9), stronger.Lower, shape);
        Assert.True(uppers.All(double.IsFinite) && metres.Lower >= 0, $"{metres}");
    }
}
