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
        // Each patch is a stack of levels, each a table of places whose rows are padded.
        (this.builder, this.modes, this.depthModes, starts) = (builder, modes, depthModes, new int[link.Patches.Length + 1]);
        foreach ((int at, Patch patch) in link.Patches.Index())
        {
            (int first, int across) = (link.StartOf(at), patch.Terms[0].Across);
            unknowns.AddRange(
                from line in Enumerable.Range(0, patch.Motions.Rows / across)
                from slot in Enumerable.Range(0, builder.Padded(across))
                select slot < across ? first + (line * across) + slot : link.Count);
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

        builder.Multiply(faces.forces, faces.seen, link.Inverse.PickRows(faces.unknowns).Transposed().PickRows(faces.unknowns));
        builder.Multiply(seenByFooting, faces.seen, faces.rigid);
        return faces;
    }

    /// <summary>Takes the multipliers of the footing's rigid motions.</summary>
    public void WriteFaceForces(Region multipliers)
    {
        builder.Multiply(forces, multipliers, rigid.Transposed());
        foreach ((PatchTerm term, Region onPatch, Region onLines, Region onModes) in readings)
        {
            if (term.Factors is (Matrix alongY, Matrix alongX))
            {
                builder.Multiply(onLines, onPatch, alongX);
                builder.Multiply(onModes.InRows(alongY.Columns), alongY.Transposed(), onLines);
            }
            else
            {
                builder.Multiply(onModes, onPatch, modes.Memory.Padded(term.Plan));
            }

            builder.Multiply(RowsOf(modes.Answer, term), term.Depth.Transposed(), onModes);
        }
    }

    private Region RowsOf(Region all, PatchTerm term) => all.RowsFrom(term.Equation * depthModes, depthModes);

    private void Read(int at, Patch patch, PatchTerm term)
    {
        Region Part(Region whole) =>
            whole.ColumnsFrom(starts[at], starts[at + 1] - starts[at]).InRows(patch.Motions.Rows / patch.Terms[0].Across);
        Region atLevels = builder.Reserve(patch.Levels, modes.Response.Columns);
        (Region onModes, Region onLines) = (builder.Reserve(patch.Levels, modes.Response.Columns), default);
        builder.Multiply(atLevels, term.Depth, RowsOf(modes.Response, term));
        if (term.Factors is (Matrix alongY, Matrix alongX))
        {
            Region lines = builder.Reserve(alongY.Rows, modes.Memory.RowLength);
            onLines = builder.Reserve(alongY.Rows, modes.Memory.RowLength);
            builder.Multiply(lines, alongY, atLevels.InRows(alongY.Columns));
            builder.Multiply(Part(seen), lines, alongX.Transposed());
        }
        else
        {
            builder.Multiply(Part(seen), atLevels, modes.Memory.Padded(term.Plan).Transposed());
        }

        readings.Add(new(term, Part(forces), onLines, onModes));
    }

    /// <summary>One term that a patch has read, with the memory through which its forces go back.</summary>
    private readonly record struct Reading(PatchTerm Term, Region OnPatch, Region OnLines, Region OnModes);
}
