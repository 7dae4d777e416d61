using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Gpu;

/// <summary>
/// Shares the threads of one launch among all the stages of a phase. A stage is too small to fill a card, and a launch for each
/// would take longer than their work. Each stage has whole warps, so that the threads of a warp take the same path.
/// </summary>
internal static class PhaseThreads
{
    public const int Warp = 32;

    /// <summary>The items in a row of a stage, which lie a stride apart.</summary>
    public static int Across(int columns, int stride) => ((columns - 1) / stride) + 1;

    /// <summary>Two numbers for each warp: its stage, and the item of that stage that its first thread does.</summary>
    public static int[] Table<TStage>(TStage[] stages, int stride)
        where TStage : unmanaged, IStage
    {
        List<int> table = [];
        for (int stage = 0; stage < stages.Length; stage++)
        {
            int items = stages[stage].Rows * Across(stages[stage].Columns, stride);
            for (int first = 0; first < items; first += Warp)
            {
                table.Add(stage);
                table.Add(first);
            }
        }

        return [.. table];
    }

    public static int Count(int[] table) => table.Length / 2 * Warp;
}
