using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Api;

public sealed class LeastBoundTests
{
    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void TheLeastBoundIsThatOfALoopOverCandidatesAndSigns(Backend width)
    {
        using Solver solver = Strips.Emulating(width, 2);
        Envelope envelope = solver.Envelope(Strips.Unit(6));
        double[] centres = Strips.RandomParameters(StripMechanisms.BrinchHansen, 70_003, 0.01, 100, new(1));
        double[] dissipations = [.. centres.Chunk(2).Select(centre => ClosedForms.Dissipation("brinch-hansen", 1, 6, centre))];
        Load[] loads = [new(1, 0, 0), new(-1, 0.1, 0.2), new(0, -0.1, 0.3)];
        Load held = new(4, 0.2, -0.1);
        foreach ((Load load, CandidateBound bound) in loads.Zip(
            envelope.LeastBoundsOf(StripMechanisms.BrinchHansen, centres, loads, [held])))
        {
            (double factor, int candidate) = (
                from i in Enumerable.Range(0, dissipations.Length)
                from down in Signs
                from turn in Signs
                let velocity = new Velocity(down * centres[2 * i], turn * centres[(2 * i) + 1], turn)
                where load.Work(velocity) > 0
                select ((dissipations[i] - held.Work(velocity)) / load.Work(velocity), i)).Min();
            Check.Close(factor, bound.Factor, 1e-10);
            Assert.Equal(candidate, bound.Candidate);
        }
    }

    [Fact]
    public void NoAdmissibleCandidateGivesNoBoundAndAFailedHeldLoadGivesZero()
    {
        Envelope envelope = Strips.Of(0);
        Mechanism green = StripMechanisms.Green;
        Assert.Equal([new(double.PositiveInfinity, -1)], envelope.LeastBoundsOf(green, [-1, double.NaN], [new(1, 0, 0)]));
        Assert.Equal([new(0, 1)], envelope.LeastBoundsOf(green, [0, 45], [new(0, 1, 0)], [new(9, 0, 0)]));
        Check.Refused("parameters", "whole rows of 2", () => envelope.LeastBoundsOf(StripMechanisms.BrinchHansen, [1], []));
    }

    private static int[] Signs => [1, -1];
}
