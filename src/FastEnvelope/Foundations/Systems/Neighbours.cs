using static System.FormattableString;

namespace FastEnvelope;

/// <summary>
/// A system gives each footing the whole of its ground. That is false for footings that overlap, and unsafe for those that stand
/// within each other's mechanisms: on a crust, two of them can punch through together under less than the sum of their
/// capacities.
/// </summary>
internal static class Neighbours
{
    // Sizes and places that are typed to touch may differ in their last digits.
    private const double Rounding = 1e-9;

    public static void RefuseOverlap(IReadOnlyList<Element> elements)
    {
        FootingPlan?[] certain = [.. elements.Select(PlanOf).Select(plan => plan?.IsInferred == false ? plan : null)];
        if (FirstPair(elements, certain, _ => 0) is (int first, int second, double gap))
        {
            throw new InvalidInputException(
                $"elements[{second}].x",
                $"puts it over elements[{first}], by {-gap:G4}. Footings must not overlap: move one, by its x or its y.");
        }
    }

    /// <summary>Why the system can pass no load, if two footings stand too close, or null.</summary>
    public static string? Interaction(IReadOnlyList<Element> elements, ElementLaw[] laws)
    {
        static FootingPlan? Reaching(FootingPlan? plan, ElementLaw law) =>
            plan is FootingPlan own ? own with { Reach = Math.Max(own.Reach, law.Reach) } : null;
        FootingPlan?[] plans = [.. elements.Select(PlanOf).Zip(laws, Reaching)];
        if (FirstPair(elements, plans, plan => plan.Reach) is not (int first, int second, double gap))
        {
            return null;
        }

        double reach = Math.Max(plans[first]!.Value.Reach, plans[second]!.Value.Reach);
        return Invariant($"{ResultWarnings.FootingsInteract}: elements[{first}] and elements[{second}] have ")
            + Invariant($"{Math.Max(gap, 0):G3} between them, and one reaches about {reach:G3}. ")
            + "Together they may carry less than this, or more. Move them apart, or check one footing that covers both.";
    }

    private static FootingPlan? PlanOf(Element element) => ((IElementSource)element.Foundation).Footprint;

    /// <summary>Two footings whose gap is less than the clearance that either needs, or null.</summary>
    private static (int First, int Second, double Gap)? FirstPair(
        IReadOnlyList<Element> elements, FootingPlan?[] footprints, Func<FootingPlan, double> clearance)
    {
        (int Number, Element Element, FootingPlan Footprint)[] sorted =
        [
            .. elements.Index().Where(item => footprints[item.Index] is not null)
                .Select(item => (item.Index, item.Item, Footprint: footprints[item.Index]!.Value))
                .DistinctBy(item => (item.Item.X, item.Item.Y, item.Footprint, item.Footprint.MayStandInRow ? -1 : item.Index))
                .OrderBy(item => item.Item.X),
        ];
        double furthest = sorted.Select(item => item.Footprint.Width + clearance(item.Footprint)).DefaultIfEmpty().Max();
        for (int left = 0; left < sorted.Length; left++)
        {
            (int number, Element element, FootingPlan own) = sorted[left];
            for (int right = left + 1; right < sorted.Length && sorted[right].Element.X - element.X < 2 * furthest; right++)
            {
                (int otherNumber, Element neighbour, FootingPlan other) = sorted[right];
                (double alongX, double alongY) = (neighbour.X - element.X, neighbour.Y - element.Y);
                double gap = own.GapTo(other, alongX, alongY);
                bool isRow = alongX == 0 && alongY == 0 && own.MayStandInRow && other.MayStandInRow;
                if (!isRow && gap < Math.Max(clearance(own), clearance(other)) - (Rounding * own.Width))
                {
                    return (Math.Min(number, otherNumber), Math.Max(number, otherNumber), gap);
                }
            }
        }

        return null;
    }
}
