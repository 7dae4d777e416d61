using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Launch;

/// <summary>
/// Runs a program in vectors of one width. A phase lasts some microseconds, so helpers stay awake for a whole run. Each thread
/// starts on its own share of a phase, whose numbers are in its cache, and then takes what the others have not begun. The
/// caller therefore never waits for a helper that has not started.
/// </summary>
internal sealed unsafe class CpuMachine<T> : StageMachine
    where T : unmanaged, ISingles<T>
{
    // Vector operations that are worth handing to another thread.
    private const int LeastShare = 6000;
    private const int CacheLine = 64;

    private readonly AlignedMemory store;
    private readonly float* memory;
    private readonly int length;
    private readonly int threads;
    private readonly Phase[] phases;
    private readonly Piece[][] pieces;

    public CpuMachine(StageProgram program, int threads)
    {
        (length, this.threads, phases) = (program.Length, threads, [.. program.Phases]);
        store = new(((nuint)length + CacheLine) * sizeof(float));
        memory = (float*)store.Start;
        pieces = Array.ConvertAll(phases, Divide);
        foreach ((int offset, float[] values) in program.Tables)
        {
            Write(offset, values);
        }
    }

    public override void Write(int offset, ReadOnlySpan<float> values) =>
        values.CopyTo(new Span<float>(memory, length)[offset..]);

    public override void Read(int offset, Span<float> values) =>
        new Span<float>(memory, length).Slice(offset, values.Length).CopyTo(values);

    public override void Run(int steps, CancellationToken cancellation)
    {
        int most = pieces.Max(phase => phase.Length);
        Team team = new(this, Math.Min(threads, (most + 3) / 4), most);
        try
        {
            for (int step = 0; step < steps; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int phase = 0; phase < phases.Length; phase++)
                {
                    team.Lead((step * phases.Length) + phase + 1);
                }
            }
        }
        finally
        {
            team.Dismiss();
        }
    }

    public override void Dispose() => store.Dispose();

    private Piece[] Divide(Phase phase)
    {
        (int Items, int Cost)[] work = phase.Work(T.Count);
        long total = work.Sum(stage => (long)stage.Items * stage.Cost);
        long share = threads == 1 ? total + 1 : Math.Max(LeastShare, total / (8 * threads));
        return
        [
            .. from stage in work.Index()
               let count = (int)Math.Clamp((long)stage.Item.Items * stage.Item.Cost / share, 1, stage.Item.Items)
               from at in Enumerable.Range(0, count)
               select new Piece(
                   stage.Index, (int)((long)stage.Item.Items * at / count), (int)((long)stage.Item.Items * (at + 1) / count)),
        ];
    }

    private readonly record struct Piece(int Stage, int Start, int End);

    /// <summary>The threads of one run. Turns number its phases from 1, and a piece records the last turn that took it.</summary>
    private sealed class Team : IThreadPoolWorkItem
    {
        private const int Dismissed = -1;

        // Each counter has a cache line to itself.
        private const int Apart = CacheLine / sizeof(int);

        private readonly CpuMachine<T> machine;
        private readonly int size;
        private readonly int[] counters;
        private int seatsTaken;

        public Team(CpuMachine<T> machine, int size, int mostPieces)
        {
            (this.machine, this.size, counters) = (machine, size, new int[(mostPieces + 3) * Apart]);
            for (int seat = 1; seat < size; seat++)
            {
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            }
        }

        private ref int Turn => ref counters[Apart];

        private ref int Unfinished => ref counters[2 * Apart];

        public void Lead(int turn)
        {
            int phase = (turn - 1) % machine.phases.Length;
            if (size == 1 || machine.pieces[phase].Length == 1)
            {
                foreach (Piece piece in machine.pieces[phase])
                {
                    machine.phases[phase].Run<T>(machine.memory, piece.Stage, piece.Start, piece.End);
                }

                return;
            }

            Unfinished = machine.pieces[phase].Length;
            Volatile.Write(ref Turn, turn);
            Work(turn, 0);
            for (int waited = 0; Volatile.Read(ref Unfinished) != 0; waited++)
            {
                Pause(waited);
            }
        }

        public void Dismiss() => Volatile.Write(ref Turn, Dismissed);

        public void Execute()
        {
            int seat = Interlocked.Increment(ref seatsTaken);
            for (int done = 0, waited = 0, turn; (turn = Volatile.Read(ref Turn)) != Dismissed; waited++)
            {
                if (turn == done)
                {
                    Pause(waited);
                    continue;
                }

                Work(turn, seat);
                (done, waited) = (turn, 0);
            }
        }

        private static void Pause(int waited)
        {
            if (waited < 2000)
            {
                Thread.SpinWait(1);
            }
            else
            {
                Thread.Yield();
            }
        }

        private void Work(int turn, int seat)
        {
            int phase = (turn - 1) % machine.phases.Length;
            Piece[] all = machine.pieces[phase];
            (int first, int own, int finished) = (all.Length * seat / size, all.Length * (seat + 1) / size, 0);
            for (int tried = 0; tried < all.Length; tried++)
            {
                // Others' pieces are taken from the far end, which their owners reach last.
                int at = first + tried < own ? first + tried : (own - 1 - tried + all.Length) % all.Length;
                ref int taken = ref counters[(at + 3) * Apart];
                if (Volatile.Read(ref taken) is int last && last < turn
                    && Interlocked.CompareExchange(ref taken, turn, last) == last)
                {
                    machine.phases[phase].Run<T>(machine.memory, all[at].Stage, all[at].Start, all[at].End);
                    finished++;
                }
            }

            if (finished > 0)
            {
                Interlocked.Add(ref Unfinished, -finished);
            }
        }
    }
}
