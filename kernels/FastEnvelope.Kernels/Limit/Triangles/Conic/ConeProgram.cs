using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>Some cones and equations on a few unknowns, with their share of the cost.</summary>
/// <param name="Unknowns">Those that other blocks may share.</param>
/// <param name="Own">How many more it has to itself.</param>
/// <param name="Cones">How many cones it has. Each has three rows.</param>
/// <param name="Equations">How many sets of three rows must be zero. They follow the cones.</param>
/// <param name="Columns">The constants, then its own unknowns, then the shared ones. Each is its rows and then its cost.</param>
internal sealed record ConeBlock(int[] Unknowns, int Own, int Cones, int Equations, double[] Columns)
{
    public int Height => (3 * (Cones + Equations)) + 1;
}

/// <summary>
/// The least of a linear cost, where each of many sets of three linear forms (a, b, c) has a ≥ √(b² + c²). Mohr's circle within
/// a strength is such a cone, and so is a bound on the size of a rate of strain. It is built one block at a time.
/// </summary>
/// <param name="unknowns">How many are shared between blocks.</param>
internal sealed class ConeProgram(int unknowns) : IUnknowns<Form>
{
    private const int Private = -1;

    private readonly List<int> slots = [0];
    private readonly List<Form> cones = [];
    private readonly List<Form> equations = [];

    public int UnknownCount => unknowns;

    public List<ConeBlock> Blocks { get; } = [];

    /// <summary>The open block's.</summary>
    public Form Cost { get; set; }

    public Form One => Form.One;

    public Form this[int unknown] => Form.Of(slots.LastIndexOf(unknown) is > 0 and int known ? known : Slot(unknown));

    /// <summary>A new unknown, which only the open block has.</summary>
    public Form Own() => Form.Of(Slot(Private));

    /// <summary>Asks that limit ≥ √(first² + second²). The search starts best if the scale makes the limit about 1.</summary>
    public void Cone(double scale, in Form limit, in Form first = default, in Form second = default) =>
        cones.AddRange(limit * scale, first * scale, second * scale);

    /// <summary>Asks that three forms be zero, in a block that also has a cone. It stands for a cone with no inside.</summary>
    public void Zero(double scale, in Form first, in Form second, in Form third) =>
        equations.AddRange(first * scale, second * scale, third * scale);

    /// <summary>Ends the open block, and opens another.</summary>
    [MethodImpl(Jit.Stage)]
    public void Close()
    {
        (int coneCount, int used, int own, int shared) = (cones.Count / 3, 0, 0, 0);
        cones.AddRange(equations);
        cones.Add(Cost);
        Span<Form> rows = CollectionsMarshal.AsSpan(cones);
        foreach (ref Form row in rows)
        {
            used |= row.Used;
        }

        for (int slot = 1; slot < slots.Count; slot++)
        {
            own += slots[slot] == Private ? (used >> slot) & 1 : 0;
        }

        int width = BitOperations.PopCount((uint)used | 1);
        ConeBlock block = new(new int[width - 1 - own], own, coneCount, equations.Count / 3, new double[width * rows.Length]);
        for (int slot = 0, first = 1; slot < slots.Count; slot++)
        {
            if (slot == 0 || ((used >> slot) & 1) == 1)
            {
                int column = slot == 0 ? 0 : slots[slot] == Private ? first++ : 1 + own + shared;
                if (column > own)
                {
                    block.Unknowns[shared++] = slots[slot];
                }

                for (int row = 0; row < rows.Length; row++)
                {
                    block.Columns[(column * rows.Length) + row] = rows[row][slot];
                }
            }
        }

        Blocks.Add(block);
        Cost = default;
        slots.RemoveRange(1, slots.Count - 1);
        cones.Clear();
        equations.Clear();
    }

    private int Slot(int unknown)
    {
        slots.Add(unknown);
        return slots.Count - 1;
    }
}
