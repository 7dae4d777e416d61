using FastEnvelope.Tests.Foundations.FootingClay;
using FastEnvelope.Tests.Foundations.Groups;

namespace FastEnvelope.Tests.Figures;

public sealed class GroupFigures
{
    private const string Page = "docs/groups.md";

    public GroupFigures() => Stated.VerySlow();

    /// <summary>Murff's Figure 32 turns the layout, but takes each mat as if it were loaded square on.</summary>
    [Theory]
    [InlineData(0, 12)]
    [InlineData(0, 4)]
    [InlineData(22.5, 12)]
    [InlineData(22.5, 4)]
    [InlineData(45, 12)]
    [InlineData(45, 4)]
    public void MurffsProjection(double direction, double height)
    {
        FootingGroup group = Layouts.Four(Layouts.Square(tension: false), 4);
        (double sine, double cosine) = double.SinCosPi(direction / 180);
        SpatialCapacity ours = Footings.Solver.SpatialEnvelope(group, Strips.Cancellation)
            .Bracket(new SpatialLoad(0, cosine, sine).ActingAt(0, 0, height), 0.08, new(8));
        Capacity projected = new FoundationSystem(group.Footings.Select(placed => new Element(
            placed.Footing, (cosine * placed.X) + (sine * placed.Y), (cosine * placed.Y) - (sine * placed.X))))
            .Envelope().Capacity(new(0, 1, height), new(8, 0, 0));
        Check.AtMost(0.12, ours.Gap);
        Stated.In(
            Page, FormattableString.Invariant($"| {direction}° | {height} | _ to ^ | _ to ^ |"),
            ours.LowerBound, ours.Factor, projected.LowerBound!.Value, projected.Factor);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(29)]
    public void StripsInColumns(double gap)
    {
        double[] shares = Array.ConvertAll([new Clay(1), new(1, 3)], soil =>
        {
            FootingOnClay strip = new(BaseShape.Strip, 1, null, soil);
            Capacity found = new FoundationSystem(new(strip, -(1 + gap) / 2), new(strip, (1 + gap) / 2)).Envelope()
                .Capacity(new(1, 0, 0));
            return 100 * found.LowerBound!.Value / found.Factor;
        });
        Check.AtMost(100, shares.Max());
        Stated.In("docs/systems.md", FormattableString.Invariant($"| {gap} widths | _ % | _ % |"), shares);
    }
}
