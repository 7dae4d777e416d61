using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A grid over a user's ranges, and what is wrong with the motions on it.</summary>
internal sealed class MechanismSurvey(CustomFoundation foundation, int side)
{
    // Far above what fused multiply-adds change in a well-conditioned formula.
    private const double Agreement = 1e-9;

    /// <summary>Pairs of shares, a quarter of the box at a time if the side is even.</summary>
    public (double First, double Second)[] Shares { get; } = foundation.Ranges.Count == 1
        ? [.. Enumerable.Range(0, 4 * side).Select(i => (i / ((4.0 * side) - 1), 0.0))]
        : [.. Enumerable.Range(0, side * side).Select(i => (i % side / (side - 1.0), i / side / (side - 1.0)))
            .OrderBy(pair => (pair.Item1 > 0.5, pair.Item2 > 0.5))];

    public Motion[] Motions(Launcher launcher) => Motions(launcher, Shares);

    public IReadOnlyList<string> Faults()
    {
        Motion[] alone = Motions(Hardware.OpenProcessor(Backend.Scalar, 1));
        List<string> faults = [.. FaultsIn(alone)];

        // A stride puts distant parameters side by side.
        int[] order = [.. Enumerable.Range(0, Shares.Length).OrderBy(i => i * 7919L % Shares.Length)];
        foreach (Backend width in new[] { Backend.V128, Backend.V256, Backend.V512 })
        {
            Motion[] together = Motions(Hardware.OpenProcessor(width, 1), Array.ConvertAll(order, i => Shares[i]));
            if (Enumerable.Range(0, order.Length)
                .FirstOrDefault(i => Differ(alone[order[i]], together[i]), -1) is int at and >= 0)
            {
                faults.Add(Say(order[at], $"the lanes of {width} give {together[at]}, but one double gives {alone[order[at]]}"));
                break;
            }
        }

        return faults;

        static bool Differ(Motion a, Motion b) => IsFinite(a) && !(
            Math.Abs(a.Dissipation - b.Dissipation) <= Agreement * Math.Abs(a.Dissipation)
            && (a.Velocity.ToVhm() - b.Velocity.ToVhm()).Size <= Agreement * a.Velocity.ToVhm().Size);
    }

    public IEnumerable<string> FaultsIn(Motion[] motions)
    {
        if (Array.FindIndex(motions, motion => !IsFinite(motion)) is int broken and >= 0)
        {
            yield return Say(broken, $"a number is not finite: {motions[broken]}");
        }

        if (Array.FindIndex(motions, motion => motion.Dissipation <= 0) is int free and >= 0)
        {
            yield return Say(free, $"the dissipation is {motions[free].Dissipation}, but must be above 0");
        }
    }

    private static bool IsFinite(Motion motion) => double.IsFinite(motion.Velocity.ToVhm().Size + motion.Dissipation);

    private Motion[] Motions(Launcher launcher, (double First, double Second)[] shares) =>
        foundation.Evaluate(launcher, [.. shares.SelectMany(pair => new[] { pair.First, pair.Second })]);

    private string Say(int at, FormattableString fault)
    {
        IEnumerable<string> place = foundation.Ranges.Select(
            (range, i) =>
                FormattableString.Invariant($"{range.Name} = {range.At(i == 0 ? Shares[at].First : Shares[at].Second)}"));
        return $"At {string.Join(", ", place)}, {FormattableString.Invariant(fault)}.";
    }
}
