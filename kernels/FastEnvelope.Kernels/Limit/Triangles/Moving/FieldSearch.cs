using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// Minimises the dissipation at unit work, with a load and its own mesh in each lane. Steps of over-relaxed ADMM, in the
/// form of Douglas and Rachford, take turns with moves of the mesh. It only proposes fields:
/// <see cref="StreamCertifier"/> turns one into a bound, however far the search has got.
/// </summary>
internal sealed unsafe class FieldSearch(FieldTrial[] trials, int moves, CancellationToken cancellation)
{
    /// <summary>Each run of this many trials must share a layout.</summary>
    public const int Group = 8;

    private const double Relaxation = 1.7;
    private const int SettlingSteps = 40;
    private const int StepsBetweenMoves = 14;
    private const double FirstStride = 0.15;
    private const double LastStride = 0.015;

    public static void Run(Launcher launcher, FieldTrial[] trials, int moves, in ProgressScope progress)
    {
        GCHandle handle = GCHandle.Alloc(new FieldSearch(trials, moves, progress.Cancellation));
        try
        {
            launcher.RunOnHost(new Kernel(handle), new Job { Input = new double[trials.Length], Progress = progress });
        }
        finally
        {
            handle.Free();
        }

        progress.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Copies out each lane whose field is valid and is its best so far.</summary>
    /// <param name="lanes">The trials.</param>
    /// <param name="measures">The dissipation, the overlap with the footing and the least area.</param>
    /// <param name="x">The unknowns.</param>
    /// <param name="points">The mesh.</param>
    /// <param name="state">The state.</param>
    [MethodImpl(Jit.Stage)]
    private static void KeepBest<T>(Span<FieldTrial> lanes, T* measures, T* x, LanePoint<T>* points, LanePoint<T>* state)
        where T : unmanaged, ILane<T>
    {
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            // Slowing the footing by the overlap makes the field admissible, and changes no slip.
            FieldTrial trial = lanes[lane];
            T* footing = x + trial.Layout.Count - 3;
            double sinking = LaneMemory<T>.At(footing, 2, lane) - LaneMemory<T>.At(measures, 1, lane);
            Vhm velocity = new(sinking, LaneMemory<T>.At(footing, 1, lane), LaneMemory<T>.At(footing, 0, lane));
            double dissipation = LaneMemory<T>.At(measures, 0, lane);
            double factor = dissipation / trial.Load.Dot(velocity);
            if (factor > 0 && factor < trial.Factor && LaneMemory<T>.At(measures, 2, lane) > 0)
            {
                (trial.Factor, trial.Dissipation, trial.Velocity) = (factor, dissipation, velocity);
                LaneMemory<T>.Take(x, lane, trial.Unknowns);
                LaneMemory<T>.Take(points, lane, trial.Coordinates);
                LaneMemory<T>.Take(state, lane, trial.State);
            }
        }
    }

    private void Solve<T>(int start, int count)
        where T : unmanaged, ILane<T>
    {
        FieldLayout layout = trials[start].Layout;
        using LaneMemory<T> memory = new();
        FieldTerms<T> terms = new(layout, memory);
        SparseFactor<T> factor = new(layout.Pattern, memory);
        MeshMover<T> mover = new(layout, terms, memory);
        LanePoint<T>* state = memory.Points(layout.Terms.Length);
        T* load = memory.Numbers(3);
        T* measures = memory.Numbers(3);
        T* x = memory.Numbers(layout.Count);
        T* next = memory.Numbers(layout.Count);
        for (int lane = 0; lane < T.Count; lane++)
        {
            FieldTrial trial = trials[start + Math.Min(lane, count - 1)];
            LaneMemory<T>.Put([trial.Load.V, trial.Load.H, trial.Load.M], load, lane);
            LaneMemory<T>.Put(trial.Coordinates, terms.Points, lane);
            LaneMemory<T>.Put(trial.State, state, lane);
        }

        for (int move = 0; move <= moves && !cancellation.IsCancellationRequested; move++)
        {
            terms.Update();
            factor.Factorise(layout.TermEnds, terms.Slots);
            for (int step = 0; step <= (move == 0 || move == moves ? SettlingSteps : StepsBetweenMoves); step++)
            {
                // The field that suited the last mesh says nothing of this one, so the first step leaves the state alone.
                new Span<T>(next, layout.Count).Clear();
                terms.Advance(x, state, next, step == 0 ? 0 : Relaxation);
                factor.Solve(next, load);
                T* spent = x;
                x = next;
                next = spent;
            }

            terms.Measure(x, measures, measures + 1);
            mover.LeastArea(measures + 2);
            KeepBest(trials.AsSpan(start, count), measures, x, terms.Points, state);
            mover.Move(x, state, measures[0], double.Lerp(FirstStride, LastStride, move / Math.Max(moves, 1.0)));
        }
    }

    private readonly struct Kernel(GCHandle search) : ILaneKernel
    {
        public int InputWidth => 1;

        public int OutputWidth => 0;

        public int Grain => Group;

        public void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
            where T : unmanaged, ILane<T>
        {
            for (; start < end; start += T.Count)
            {
                ((FieldSearch)search.Target!).Solve<T>(start, Math.Min(T.Count, end - start));
            }
        }
    }
}
