using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// Makes a searched velocity admissible. It closes the soil's own planes, keeps the soil out of the footing, and takes out the
/// divergence with the least flow that crosses no face. That flow is the gradient of a pressure, which modes give directly.
/// </summary>
internal sealed class FlowRepair
{
    private readonly VelocitySpace space;
    private readonly FlowAxis[] axes;

    // Whether the soil drains, and so may swell and part: for each cell in depth, and each level of a horizontal velocity.
    private readonly bool[] drainedCells, drainedLevels;
    private readonly (double[] Values, Matrix Modes) down;
    private readonly Dictionary<int, (ModeSet Modes, Matrix Compliance, Capacitance Faces)> classes = [];

    public FlowRepair(VelocitySpace space)
    {
        (this.space, axes) = (space, [.. space.Plan.Flow, space.DepthFlow]);
        down = axes[2].PressureModes(0);
        (Spline cells, Seabed seabed) = (space.Depth.Across.Spline, space.Footing.Seabed);
        drainedCells = [.. Enumerable.Range(0, cells.Count).Select(at => seabed.Below(cells.From(at)).Drains)];

        // A level that is the footing's own goes with the soil under it.
        drainedLevels = [.. Enumerable.Range(0, space.Depth.Across.Count)
            .Select(level => drainedCells[Math.Max(level - (space.Depth.Across.Count - cells.Count), 0)])];
    }

    public void Repair(Matrix[] field, double[] motion, ModeSymmetry symmetry)
    {
        space.FollowFooting(field, motion);
        if (Array.TrueForAll(drainedLevels, drains => drains))
        {
            return;
        }

        for (int axis = 0; axis < 3; axis++)
        {
            Array.ForEach(axes[axis].Gaps, gap => MendGap(field[axis], axis, gap));
        }

        if (space.Footing.Seabed.HasFriction)
        {
            space.Plan.CloseUndrainedLevels(field, drainedLevels, axes[Direction.Z]);
        }

        // The second pass takes out the rounding of the first.
        for (int pass = 0; pass < 2; pass++)
        {
            Matrix?[] pressure = [null];
            Matrix outflow = Outflow(field);
            foreach ((ModeSet modes, Matrix compliance, Capacitance faces) in symmetry.Members.Select(ClassOf))
            {
                Matrix[] sources = modes.Gather([outflow], [down.Modes]);
                Matrix Response() => new Matrix(compliance.Rows, compliance.Columns).AddEach(sources[0], compliance);
                faces.Scatter(-1 * faces.Gather([Response()]) * faces.Inverse, sources);
                modes.AddTo(pressure, [Response()], [down.Modes]);
            }

            for (int component = 0; component < 3; component++)
            {
                Matrix[] maps = [.. axes.Select((axis, at) => at == component
                    ? axis.Nodes * axis.Steps.Transposed().ScaleRows(node => 1 / axis.Lengths[node])
                    : axis.Cells)];
                Matrix flow = pressure[0]!.Mapped(maps[0], maps[1], maps[2]);
                space.FollowFooting(flow, component, new double[SixVector.Count]);
                foreach ((int face, int soil, _, _) in axes[component].Gaps)
                {
                    EachPair(flow, component, face, soil, (first, second, _, _, _) => flow.Values[second] = flow.Values[first]);
                }

                field[component].Add(flow);
            }
        }
    }

    private Matrix Outflow(Matrix[] field)
    {
        Matrix Term(int component)
        {
            Matrix[] maps = [.. axes.Select((axis, at) => at == component ? axis.Outflow : axis.Area)];
            return field[component].Mapped(maps[0], maps[1], maps[2]);
        }

        Matrix outflow = Term(0).Add(Term(1)).Add(Term(2));
        var inside = Array.ConvertAll(axes, axis => axis.RolesOf(nodes: false));
        for (int at = 0; (space.Footing.IsSolid || space.Footing.Seabed.HasFriction) && at < outflow.Values.Length; at++)
        {
            (int y, int rest) = Math.DivRem(at, outflow.Columns);
            bool isEmpty = space.Footing.IsSolid && inside[2][rest / inside[0].Length].IsInside
                && space.Faces.IsUnder(inside[0][rest % inside[0].Length], inside[1][y]);
            outflow.Values[at] = isEmpty || drainedCells[rest / inside[0].Length] ? 0 : outflow.Values[at];
        }

        return outflow;
    }

    private void MendGap(Matrix component, int axis, Gap gap)
    {
        (int face, int soil, int sign, GapKind kind) = gap;
        (double[] values, Footing footing) = (component.Values, space.Footing);
        int across = axes[0].Roles[axis == Direction.X ? 1 : 0].Length;
        double depth = axis == Direction.Z ? space.Depth.Along.Place(face) : 0;
        bool hasTwoGaps = axes[axis].Gaps.Count(other => other.Face == face) > 1;
        List<(int Face, int Soil)> open = [];
        EachPair(component, axis, face, soil, (first, second, x, y, z) =>
        {
            bool isFooting = kind != GapKind.Soil
                && (axis == Direction.Z ? space.Faces.IsUnder(x, y) : z.IsInside && IsOnSide(x, y));
            bool drains = axis != Direction.Z ? drainedLevels[first % component.Columns / across]
                : footing.Seabed.Below(depth).Drains && (isFooting || footing.Seabed.Above(depth).Drains);
            if (drains)
            {
                return;
            }

            if (isFooting && footing.Opens && (axis == Direction.Z ? kind == GapKind.OuterFace : IsOutside(x, y)))
            {
                open.Add((first, second));
            }
            else if (axis == Direction.Z && face == 0 && !isFooting)
            {
                values[first] = values[second];
            }
            else
            {
                // A skirt's plane may have a second gap, so there the side that is shared with it stays as it is.
                bool keepsFace = isFooting || hasTwoGaps;
                values[first] = values[second] = keepsFace ? values[first] : (values[first] + values[second]) / 2;
            }
        });
        bool IsOnSide(Role x, Role y) =>
            axis == Direction.X ? footing.HasSideInAny(axis, x.Line, y.Bands) : footing.HasSideInAny(axis, y.Line, x.Bands);
        bool IsOutside(Role x, Role y)
        {
            int band = axes[axis].Roles[1][soil].Bands.First;
            (int bandX, int bandY) = axis == Direction.X ? (band, y.Bands.First) : (x.Bands.First, band);
            return !(footing.IsSolid ? footing.Plan.Covers(bandX, bandY) : footing.Plan.Encloses(bandX, bandY));
        }

        foreach (var line in open.GroupBy(pair => pair.Face % component.Columns))
        {
            double[] gaps = [.. line.Select(pair => sign * (values[pair.Soil] - values[pair.Face]))];
            space.Plan.RemoveOverlap(gaps);
            line.Index().ToList().ForEach(pair => values[pair.Item.Soil] = values[pair.Item.Face] + (sign * gaps[pair.Index]));
        }
    }

    /// <summary>Visits the two sides of each place on a plane, with the role of the first along each axis.</summary>
    private void EachPair(Matrix component, int axis, int face, int soil, Action<int, int, Role, Role, Role> visit)
    {
        var roles = Enumerable.Range(0, 3).Select(at => axes[at].Roles[at == axis ? 1 : 0]).ToArray();
        int[] steps = [1, component.Columns, roles[0].Length];
        (int first, int second, Role[] at) = ((axis + 1) % 3, (axis + 2) % 3, new Role[3]);
        for (int i = 0; i < roles[first].Length; i++)
        {
            for (int j = 0; j < roles[second].Length; j++)
            {
                int start = (i * steps[first]) + (j * steps[second]);
                (at[axis], at[first], at[second]) = (roles[axis][face], roles[first][i], roles[second][j]);
                visit(start + (face * steps[axis]), start + (soil * steps[axis]), at[0], at[1], at[2]);
            }
        }
    }

    private (ModeSet, Matrix, Capacitance) ClassOf(int number)
    {
        lock (classes)
        {
            return classes.TryGetValue(number, out var known) ? known : classes[number] = MakeClass(number);
        }
    }

    /// <summary>The flow at a face's node is held at zero by a source on one side of it and a sink on the other.</summary>
    private (ModeSet, Matrix, Capacitance) MakeClass(int number)
    {
        (ModeSet modes, Matrix values, Func<int, int, int, double> share) = space.Plan.PressureClass(number);
        Matrix compliance = Matrix.Of(down.Values.Length, modes.Count, (z, mode) => -1 / (down.Values[z] + values[0, mode]));
        Matrix[] shapes = [modes.Shapes[0].X, modes.Y[0], down.Modes];
        List<Patch> patches = [];
        List<double> own = [];
        for (int component = 0; component < 3; component++)
        {
            var seen = axes.Select((axis, at) => at == component ? axis.Steps.Transposed() * shapes[at] : shapes[at]).ToArray();
            var roles = axes.Select((axis, at) => axis.RolesOf(nodes: at == component)).ToArray();
            int[] Chosen(int axis) => [.. Enumerable.Range(0, roles[axis].Length)
                .Where(at => axis == component ? roles[axis][at].IsOnFace : roles[axis][at].IsInside)];
            double Resistance(int axis, int at) => axis == component ? axes[axis].Lengths[at] : 1 / axes[axis].Widths[at];
            bool IsOnFooting(Role x, Role y) => component == Direction.Z ? space.Faces.IsUnder(x, y) : space.Faces.IsOnSide(x, y);
            (int I, int J)[] places =
            [
                .. from j in Chosen(1)
                   from i in Chosen(0)
                   where share(component, i, j) > 0 && IsOnFooting(roles[0][i], roles[1][j])
                   select (i, j),
            ];
            if (places.Length * Chosen(2).Length > 0)
            {
                patches.Add(new(
                    [PatchTerm.Of(0, seen[1], seen[0], places, seen[2].PickRows(Chosen(2)))],
                    new(places.Length * Chosen(2).Length, SixVector.Count)));
                own.AddRange(
                    from k in Chosen(2)
                    from at in places
                    select share(component, at.I, at.J) * Resistance(0, at.I) * Resistance(1, at.J) * Resistance(2, k));
            }
        }

        return (modes, compliance, new([.. patches], (_, _) => compliance, [.. own]));
    }
}
