using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Writes the part of a step that holds one class of modes to the footing's faces. It first works out what the faces see of the
/// modes. Once the footing has answered that, it puts the faces' forces back on them.
/// </summary>
internal sealed class FaceLink
{
    private readonly ProgramBuilder builder;
    private readonly ModeResponse modes;
    private readonly int depthModes;

    // For each slot in memory, the number of its unknown on the faces, or their count if it is padding.
    private readonly List<int> unknowns = [];
    private readonly List<Reading> readings = [];
    private readonly int[] starts;
    private readonly Region seen, forces;
    private readonly Matrix rigid;

    private FaceLink(ProgramBuilder builder, Capacitance link, ModeResponse modes, int depthModes)
    {
        (this.builder, this.modes, this.depthModes, starts) = (builder, modes, depthModes, new int[link.Patches.Length + 1]);
        foreach ((int at, Patch patch) in link.Patches.Index())
        {
            // Each patch is a stack of levels or of runs of rows, whose rows are padded.
            int first = link.StartOf(at);
            foreach ((_, int rows, int[] columns) in IsTable(patch)
                ? RunsOf(patch.Terms[0]) : [(0, patch.Levels, new int[patch.Places])])
            {
                for (int line = 0; line < rows; line++, first += columns.Length)
                {
                    unknowns.AddRange(Enumerable.Range(0, builder.Padded(columns.Length))
                        .Select(slot => slot < columns.Length ? first + slot : link.Count));
                }
            }

            starts[at + 1] = unknowns.Count;
        }

        (seen, forces) = (builder.Reserve(1, unknowns.Count), builder.Reserve(1, unknowns.Count));
        rigid = (link.Inverse * link.Motions).PickRows(unknowns);
    }

    public static FaceLink WriteWhatFacesSee(
        ProgramBuilder builder, Capacitance link, ModeResponse modes, int depthModes, Region seenByFooting)
    {
        FaceLink faces = new(builder, link, modes, depthModes);
        foreach ((int at, Patch patch) in link.Patches.Index())
        {
            Array.ForEach(patch.Terms, term => faces.Read(at, patch, term));
        }

        builder.Multiply(faces.forces, faces.seen, faces.InSlots(link.Inverse));
        builder.Multiply(seenByFooting, faces.seen, faces.rigid);
        return faces;
    }

    /// <summary>Takes the multipliers of the footing's rigid motions.</summary>
    public void WriteFaceForces(Region multipliers)
    {
        builder.Multiply(forces, multipliers, rigid.Transposed());
        foreach ((PatchTerm term, (Region OnPatch, Region OnLines, Matrix Patterns)[] runs, Region onLines,
            Region onModes) in readings)
        {
            Array.ForEach(runs, run => builder.Multiply(run.OnLines, run.OnPatch, run.Patterns));
            if (onLines != onModes)
            {
                builder.Multiply(onModes.InRows(term.Y.Columns), term.Y.Transposed(), onLines);
            }

            builder.Multiply(RowsOf(modes.Answer, term), term.Depth.Transposed(), onModes);
        }
    }

    /// <summary>A square matrix with a row and a column for each slot.</summary>
    private Matrix InSlots(Matrix square)
    {
        Matrix padded = new(unknowns.Count, unknowns.Count);
        ReadOnlySpan<int> slots = CollectionsMarshal.AsSpan(unknowns);
        for (int row = 0; row < slots.Length; row++)
        {
            Span<double> target = padded.Row(row), source = slots[row] < square.Rows ? square.Row(slots[row]) : [];
            for (int column = 0; column < slots.Length; column++)
            {
                target[column] = slots[column] < source.Length ? source[slots[column]] : 0;
            }
        }

        return padded;
    }

    private Region RowsOf(Region all, PatchTerm term) => all.RowsFrom(term.Equation * depthModes, depthModes);

    /// <summary>Whether a patch is a table of places at one level, which is read along y and then along x.</summary>
    private static bool IsTable(Patch patch) => patch.Levels == 1;

    /// <summary>The runs of a table's rows in which each row has the same columns.</summary>
    private static List<(int First, int Rows, int[] Columns)> RunsOf(PatchTerm table)
    {
        List<(int First, int Rows, int[] Columns)> runs = [];
        foreach (IGrouping<int, int> row in table.Places.GroupBy(place => place.J, place => place.I))
        {
            if (runs.Count > 0 && runs[^1].Columns.SequenceEqual(row))
            {
                runs[^1] = runs[^1] with { Rows = runs[^1].Rows + 1 };
            }
            else
            {
                runs.Add((row.Key, 1, [.. row]));
            }
        }

        return runs;
    }

    private void Read(int at, Patch patch, PatchTerm term)
    {
        Region atLevels = builder.Reserve(patch.Levels, modes.Response.Columns);
        Region onModes = builder.Reserve(patch.Levels, modes.Response.Columns);
        builder.Multiply(atLevels, term.Depth, RowsOf(modes.Response, term));
        if (!IsTable(patch))
        {
            Region Part(Region whole) => whole.ColumnsFrom(starts[at], starts[at + 1] - starts[at]).InRows(patch.Levels);
            Matrix plan = modes.Memory.Padded(term.Plan());
            builder.Multiply(Part(seen), atLevels, plan.Transposed());
            readings.Add(new(term, [(Part(forces), onModes, plan)], onModes, onModes));
            return;
        }

        Region lines = builder.Reserve(term.Y.Rows, modes.Memory.RowLength);
        Region onLines = builder.Reserve(term.Y.Rows, modes.Memory.RowLength);
        builder.Multiply(lines, term.Y, atLevels.InRows(term.Y.Columns));
        (List<(Region, Region, Matrix)> runs, int start) = ([], starts[at]);
        foreach ((int first, int rows, int[] columns) in RunsOf(term))
        {
            (int slots, Matrix alongX) = (rows * builder.Padded(columns.Length), term.X.PickRows(columns));
            builder.Multiply(seen.ColumnsFrom(start, slots).InRows(rows), lines.RowsFrom(first, rows), alongX.Transposed());
            runs.Add((forces.ColumnsFrom(start, slots).InRows(rows), onLines.RowsFrom(first, rows), alongX));
            start += slots;
        }

        readings.Add(new(term, [.. runs], onLines, onModes));
    }

    /// <summary>One term that a patch has read, with the memory through which its forces go back.</summary>
    private readonly record struct Reading(
        PatchTerm Term, (Region OnPatch, Region OnLines, Matrix Patterns)[] Runs, Region OnLines, Region OnModes);
}
