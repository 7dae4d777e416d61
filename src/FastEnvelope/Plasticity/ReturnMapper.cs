using System.Buffers;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Plasticity;

namespace FastEnvelope;

/// <summary>
/// Runs many searches for a closest point in rounds, so that each round's gradients are one job for the back end.
/// </summary>
internal sealed class ReturnMapper(ConvexBody body)
{
    private const int Block = 1024;

    public void Return(
        ReadOnlySpan<Load> trials, ReadOnlySpan<Stiffness> stiffnesses, Span<PlasticStep> steps, ReadOnlySpan<PlasticStep> last)
    {
        if (body.Mechanisms is not IKnownByMechanism known)
        {
            ReturnByCuts(trials, stiffnesses, steps, last, 0);
        }
        else if (trials.Length == 1)
        {
            ElasticFrame frame = default;
            ReturnRow row = default;
            ReturnByMechanisms(known, trials, stiffnesses, steps, last, 0, new(ref frame), new(ref row));
        }
        else
        {
            ElasticFrame[] frames = ArrayPool<ElasticFrame>.Shared.Rent(Math.Min(trials.Length, Block));
            ReturnRow[] rows = ArrayPool<ReturnRow>.Shared.Rent(Math.Min(trials.Length, Block));
            for (int start = 0; start < trials.Length; start += Block)
            {
                int count = Math.Min(Block, trials.Length - start);
                ReturnByMechanisms(known, trials, stiffnesses, steps, last, start, frames, rows.AsSpan(0, count));
            }

            ArrayPool<ReturnRow>.Shared.Return(rows);
            ArrayPool<ElasticFrame>.Shared.Return(frames, clearArray: true);
        }
    }

    private void ReturnByMechanisms(
        IKnownByMechanism known, ReadOnlySpan<Load> trials, ReadOnlySpan<Stiffness> stiffnesses, Span<PlasticStep> steps,
        ReadOnlySpan<PlasticStep> last, int start, Span<ElasticFrame> frames, Span<ReturnRow> rows)
    {
        for (int i = 0, row = start; i < rows.Length; i++, row++)
        {
            frames[i] = new(body, trials[row], stiffnesses[stiffnesses.Length > 1 ? row : 0]);
            frames[i].Pose(last.IsEmpty ? default : last[row], out rows[i]);
        }

        known.Return(body.Scale, rows);
        for (int i = 0, row = start; i < rows.Length; i++, row++)
        {
            ReadOnlySpan<Stiffness> stiffness = stiffnesses.Slice(stiffnesses.Length > 1 ? row : 0, 1);
            if (rows[i].Status == FaceStatus.GaveUp)
            {
                ReturnByCuts(trials.Slice(row, 1), stiffness, steps.Slice(row, 1), last.IsEmpty ? last : last.Slice(row, 1), row);
                continue;
            }

            steps[row] = rows[i].Status == FaceStatus.Inside
                ? new() { Load = trials[row], Tangent = stiffness[0] }
                : frames[i].Read(rows[i].Load, rows[i].Matrix);
        }
    }

    /// <summary>The general search. Its first row is the caller's <paramref name="first"/>.</summary>
    private void ReturnByCuts(
        ReadOnlySpan<Load> trials, ReadOnlySpan<Stiffness> stiffnesses, Span<PlasticStep> steps, ReadOnlySpan<PlasticStep> last,
        int first)
    {
        YieldValue[] values = ArrayPool<YieldValue>.Shared.Rent(Math.Min(trials.Length, Block));
        Pending[] pending = ArrayPool<Pending>.Shared.Rent(Math.Min(trials.Length, Block));
        for (int start = 0; start < trials.Length; start += Block)
        {
            (int end, int count) = (Math.Min(start + Block, trials.Length), 0);
            body.Values(trials[start..end], values);
            for (int row = start; row < end; row++)
            {
                Stiffness stiffness = stiffnesses[stiffnesses.Length > 1 ? row : 0];
                if (values[row - start].Value <= ReturnRow.Elastic)
                {
                    steps[row] = new() { Load = trials[row], Tangent = stiffness };
                    continue;
                }

                ElasticFrame frame = new(body, trials[row], stiffness);
                frame.Pose(values[row - start], last.IsEmpty ? default : last[row], out pending[count].Search);
                (pending[count].Scale, pending[count].Row) = (frame.Scale, row);
                count++;
            }

            Solve(pending.AsSpan(0, count), nameof(trials), first);
            foreach (ref Pending done in pending.AsSpan(0, count))
            {
                steps[done.Row] = new ElasticFrame(body, trials[done.Row], stiffnesses[stiffnesses.Length > 1 ? done.Row : 0])
                    .Read(done.Search);
            }
        }

        ArrayPool<Pending>.Shared.Return(pending);
        ArrayPool<YieldValue>.Shared.Return(values);
    }

    public void Dissipate(ReadOnlySpan<Velocity> velocities, Span<Dissipation> dissipations)
    {
        Vhm[]? rented = velocities.Length > 1 ? ArrayPool<Vhm>.Shared.Rent(2 * Math.Min(velocities.Length, Block)) : null;
        Span<Vhm> room = rented ?? stackalloc Vhm[2];
        for (int start = 0; start < velocities.Length; start += Block)
        {
            int count = Math.Min(Block, velocities.Length - start);
            Span<Vhm> directions = room[..count];
            Span<Vhm> loads = room.Slice(count, count);
            for (int row = 0; row < count; row++)
            {
                Vhm velocity = velocities[start + row].ToVhm() * body.Limited;
                directions[row] = velocity.Size > 1e-300 ? velocity * (1 / velocity.Size) : body.Limited;
            }

            if (body.Mechanisms is IKnownByMechanism known)
            {
                FurthestByMechanisms(known, directions, loads, start);
            }
            else if (body.IsGauge)
            {
                Furthest(directions, loads, start);
            }
            else
            {
                body.Gradients(directions, loads);
            }

            for (int row = 0; row < count; row++)
            {
                Vhm velocity = velocities[start + row].ToVhm();
                bool endless = (velocity * (Symmetric.Ones - body.Limited)).Size > 0 || !double.IsFinite(loads[row].Size);
                Vhm load = endless || velocity.Size == 0 ? default : loads[row] * body.Limited;
                dissipations[start + row] = new(endless
                    ? double.PositiveInfinity
                    : Math.Max(load.Dot(velocity), 0), Load.Of(load));
            }
        }

        if (rented is not null)
        {
            ArrayPool<Vhm>.Shared.Return(rented);
        }
    }

    private void FurthestByMechanisms(IKnownByMechanism known, Span<Vhm> velocities, Span<Vhm> loads, int first)
    {
        foreach (ref Vhm velocity in velocities)
        {
            velocity *= body.Scale;
        }

        known.Support(body.Scale, velocities, loads);
        for (int row = 0; row < loads.Length; row++)
        {
            loads[row] *= body.Scale;
            if (double.IsNaN(loads[row].V))
            {
                Furthest([velocities[row] * body.Scale.Inverse], loads.Slice(row, 1), first + row);
            }
        }
    }

    private void Furthest(ReadOnlySpan<Vhm> velocities, Span<Vhm> loads, int first)
    {
        Pending[] pending = ArrayPool<Pending>.Shared.Rent(velocities.Length);
        for (int row = 0; row < velocities.Length; row++)
        {
            Vhm pull = (velocities[row] * body.Scale * body.Sized).Unit;
            ref Pending item = ref pending[row];
            item.Search = new() { IsGauge = true, Noise = body.Model.Noise, Moving = body.Sized, Pull = pull };
            item.Search.Metric = VelocityIndex.Metric;
            (item.Search.X, item.Scale, item.Row) = (pull.Size > 0 ? pull : body.Sized, body.Scale, row);
        }

        Solve(pending.AsSpan(0, velocities.Length), nameof(velocities), first);
        foreach (ref Pending done in pending.AsSpan(0, velocities.Length))
        {
            bool endless = done.Search.X.Length > Math.Sqrt(VelocityIndex.Distant);
            loads[done.Row] = endless
                ? Symmetric.Ones * double.PositiveInfinity
                : (done.Search.X * body.Scale) + body.Centre.ToVhm();
        }

        ArrayPool<Pending>.Shared.Return(pending);
    }

    private void Solve(Span<Pending> pending, string field, int first)
    {
        Vhm[] room = ArrayPool<Vhm>.Shared.Rent(2 * Probe.Points * pending.Length);
        Span<int> open = stackalloc int[pending.Length];
        for (int i = 0; i < open.Length; i++)
        {
            open[i] = i;
        }

        while (!open.IsEmpty)
        {
            Span<Vhm> directions = room.AsSpan(0, open.Length * Probe.Points);
            Span<Vhm> gradients = room.AsSpan(directions.Length, directions.Length);
            for (int i = 0; i < open.Length; i++)
            {
                (Probe probe, Vhm toCaller) = (pending[open[i]].Search.Aim(), ToCaller(pending[open[i]]));
                for (int point = 0; point < Probe.Points; point++)
                {
                    directions[(i * Probe.Points) + point] = probe[point] * toCaller;
                }
            }

            body.Gradients(directions, gradients);
            int left = 0;
            for (int i = 0; i < open.Length; i++)
            {
                ref Pending item = ref pending[open[i]];
                Span<Vhm> own = gradients.Slice(i * Probe.Points, Probe.Points);
                Vhm toSearch = ToCaller(item) * item.Search.Moving;
                foreach (ref Vhm gradient in own)
                {
                    gradient *= toSearch;
                }

                if (item.Search.Take(own))
                {
                    open[left++] = open[i];
                }
                else if (!item.Search.Converged)
                {
                    throw new ArithmeticException(
                        $"The search for the closest point did not converge for {field}[{first + item.Row}].");
                }
            }

            open = open[..left];
        }

        ArrayPool<Vhm>.Shared.Return(room);
    }

    /// <summary>Work is the same in any units, so this takes directions to the caller's and gradients back.</summary>
    private Vhm ToCaller(in Pending item) => body.IsGauge ? item.Scale : item.Scale.Inverse;

    private struct Pending
    {
        public ClosestPoint Search;
        public Vhm Scale;
        public int Row;
    }
}
