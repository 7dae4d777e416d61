namespace FastEnvelope.Benchmarks;

/// <summary>Optimised fields, beside the closed-form set.</summary>
internal sealed class TightContest : Contest
{
    private static readonly double[] Ratios = [0, 6];

    public override string Name => "tight";

    protected override int MostRounds => 3;

    protected override void Round()
    {
        using Solver everyCore = Solver.Create();
        foreach (double ratio in Ratios)
        {
            using StringWriter saved = new();
            Time($"build {ratio}", 1, () => everyCore.Envelope(new StripOnClay(1, new(1, ratio), StripMechanisms.Tight))
                .Save(saved), 1);
            Envelope tight = OneThread.Envelope(Foundation.FromJson(saved.ToString()));
            Envelope closedForm = OneThread.Envelope(new StripOnClay(1, new(1, ratio)));
            (Load[] loads, double[] factors) = (SystemContest.LoadsOn(closedForm, 50_000), new double[50_000]);
            for (int turn = 0; turn < 15; turn++)
            {
                Time($"tight {ratio}", loads.Length, () => tight.Factors(loads, factors), 1);
                Time($"closed-form {ratio}", loads.Length, () => closedForm.Factors(loads, factors), 1);
            }
        }
    }

    protected override void Print()
    {
        foreach (double ratio in Ratios)
        {
            Row($"`tight` at kB/su0 = {ratio}: a load", $"tight {ratio}", $"closed-form {ratio}", "`closed-form`");
            Row("building it, on every core", $"build {ratio}");
        }
    }
}
