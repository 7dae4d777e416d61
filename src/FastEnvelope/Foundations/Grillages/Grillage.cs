using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Families.Grillages;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>A grillage in sand, under V alone. Bransby, Knappett, Brown and Hudacsek (2012). The results are estimates.</summary>
/// <param name="design">Its grilles, their penetration and the sand.</param>
public sealed class Grillage(GrillageDesign design) : Foundation
{
    private static readonly Mechanism Plugged = new("plugged");
    private static readonly Mechanism Coring = new("coring");

    /// <summary>Its grilles, their penetration and the sand.</summary>
    public GrillageDesign Design { get; } = design.Count > 0 ? design : throw Unmade(nameof(design));

    internal override ISweepGroup SweepGroup => new AllGrillages();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Run<TFormula, TResult>(
        Launcher launcher, ReadOnlySpan<GrillageDesign> designs, ReadOnlySpan<double> loads, Span<TResult> results,
        ProgressScope progress)
        where TFormula : unmanaged, IRowFormula
        where TResult : struct
    {
        Require.Length(results.Length, designs.Length, nameof(results));
        launcher.Run(default(RowKernel<TFormula>), new Job
        {
            Input = MemoryMarshal.Cast<GrillageDesign, double>(designs),
            Extra = loads,
            Output = MemoryMarshal.Cast<TResult, double>(results),
            Progress = progress,
        });

        // Only a default value gives no ordinary first result. The results are far quicker to scan than the designs.
        ReadOnlySpan<double> numbers = MemoryMarshal.Cast<TResult, double>(results);
        for (int i = 0, width = default(TFormula).OutputWidth; i < designs.Length; i++)
        {
            if (!(numbers[i * width] > 0 && numbers[i * width] < double.MaxValue) && designs[i].Count == 0)
            {
                throw Unmade($"designs[{i}]");
            }
        }
    }

    internal static Dictionary<Foundation, EnvelopeModel> Models(Launcher launcher, Grillage[] grillages)
    {
        var found = new GrillageCapacity[grillages.Length];
        if (grillages.Length > 0)
        {
            Run<GrillageCapacities, GrillageCapacity>(
                launcher, Array.ConvertAll(grillages, grillage => grillage.Design), [], found, default);
        }

        return grillages.Zip(found).ToDictionary(Foundation (pair) => pair.First, EnvelopeModel (pair) =>
        {
            string? warning = pair.First.Design.WarningAt(pair.First.Design.Penetration);
            return new AxialModel(
                launcher, new(pair.Second.Governing, pair.Second.IsPlugged ? Plugged : Coring), null, ResultKind.Estimate)
            {
                Warn = _ => warning,
                Remarks = warning is null ? [] : [warning],
            };
        });
    }

    internal override EnvelopeModel Model(Launcher launcher) => Models(launcher, [this])[this];

    private static InvalidInputException Unmade(string field) =>
        new(field, $"must be made by its constructor, but is a default value.");

    private sealed record AllGrillages : ISweepGroup
    {
        public void Solve(List<int> rows, in SweepCases cases, Span<Capacity> capacities)
        {
            HashSet<Grillage> distinct = [];
            foreach (int row in rows)
            {
                distinct.Add((Grillage)cases.Foundations[row]);
            }

            Dictionary<Foundation, EnvelopeModel> models = Models(cases.Launcher, [.. distinct]);
            foreach (int row in rows)
            {
                cases.SolveOne(models[cases.Foundations[row]], row, capacities);
            }
        }
    }
}
