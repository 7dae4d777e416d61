using FastEnvelope.Kernels.Families.FootingClay;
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
        FootingScale scale = new(new(
            isRound ? BaseShape.Circle : BaseShape.Rectangle, width, isRound ? null : length, soil, depth, (Plug)random.Next(2),
                random.GetItems([0, 0.3, 1, 1], 1)[0],
            random.GetItems([0, 0.3, 1, 1], 1)[0], contact > 1, contact == 0 ? Decades(0.1, 2) : null));
        (FootingShape plan, double share) = (scale.Shape, Decades(0.02, 0.5));
        Kernels.Algebra.SixVector load = new(
            1, share * Signed(), share * Signed(), share * plan.HalfLength * Signed(), share * plan.HalfWidth * Signed(),
                share * Signed());

        using Workshop workshop = new(Footings.Solver.Launcher, FootingBounds.Of(plan), Strips.Cancellation);
        workshop.Seed();
        new Refinement(Footings.Solver.Launcher, workshop, [new(load)]).Run(new(0.3, EveryRay: true, MostWork: 3e7));
        Bracket found = workshop.Bounds.Bracket(new(load));
        output.WriteLine($"{found.Lower:G4} {found.Upper:G4} {workshop.Work:G2} {plan} {plan.Footing.Strength.Strata[0]} {load}");
        Assert.True(double.IsFinite(found.Upper) && found.Lower >= 0, $"{found}");
        Assert.All(workshop.Bounds.Outer.Cuts, cut => Check.AtMost(
            cut.Dissipation + (1e-8 * cut.Motion.Largest), workshop.Bounds.Inner.Points.Max(safe => safe.Dot(cut.Motion))));
    }
}
