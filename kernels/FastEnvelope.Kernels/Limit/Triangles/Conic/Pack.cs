using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// Where eight blocks of one shape lie in a workspace. A cell holds the same number of each, so a vector does several blocks at
/// once. The slack of a cone is s = h + G·x, less a residual that the search removes, and its multiplier is z.
/// </summary>
internal struct Pack
{
    public const int Cell = Workspace.Widest;
    public const int Width = 6;

    /// <summary>The cells in which a pass leaves what the host must know.</summary>
    public const int ReportCells = 4;

    // What each cone keeps, in cells. Its scaling is a point and a weight.
    public const int Slack = 0, Multiplier = 3 * Cell, Residual = 6 * Cell, SlackStep = 9 * Cell, MultiplierStep = 12 * Cell;
    public const int Target = 15 * Cell, Scaling = 18 * Cell, Weight = 21 * Cell, StateWidth = 22 * Cell;

    public int Unknowns;
    public int Own;
    public int Cones;
    public int Sets;
    public int Start;
    public int Report;

    /// <summary>The distance between two sets' rows of G, in which each unknown has three cells.</summary>
    public readonly int RowsStride => 3 * Unknowns * Cell;

    public readonly int Costs => Start + (Sets * RowsStride);

    public readonly int Values => Costs + (Unknowns * Cell);

    /// <summary>Its part of the right-hand side, and then of the step.</summary>
    public readonly int Steps => Values + (Unknowns * Cell);

    public readonly int Matrix => Steps + (Unknowns * Cell);

    public readonly int States => Matrix + (Unknowns * Unknowns * Cell);

    public readonly int End => States + (Sets * StateWidth);

    /// <summary>The blocks of one item, which are as many as there are lanes.</summary>
    [MethodImpl(Jit.Inline)]
    public static Pack Read<T, TMemory>(TMemory memory, int item)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        int at = ((item * T.Count) >> 3) * Width, lane = (item * T.Count) & (Cell - 1);
        Pack pack;
        pack.Unknowns = memory.Whole(at);
        pack.Own = memory.Whole(at + 1);
        pack.Cones = memory.Whole(at + 2);
        pack.Sets = memory.Whole(at + 3);
        pack.Start = memory.Whole(at + 4) + lane;
        pack.Report = memory.Whole(at + 5) + lane;
        return pack;
    }

    [MethodImpl(Jit.Inline)]
    public readonly int Entry(int row, int column) => Matrix + (((column * Unknowns) + row) * Cell);
}
