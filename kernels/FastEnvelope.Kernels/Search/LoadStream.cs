using System.Numerics;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// Keeps a processor's lanes full, however the loads are ordered. Each mechanism has a bench of trials, which takes a step
/// whenever it is full. The loads that have finished then move on to their next trial, or give up their slot to new ones.
/// </summary>
internal unsafe struct LoadStream<TFamily, T>
    where TFamily : unmanaged, IFamily
    where T : unmanaged, ILane<T>
{
    // The vectors of a bench, whose stencils are all evaluated at once.
    private const int Depth = Samples.Most / Stencil<T>.Points;

    // Loads are begun in runs, so that their cache misses overlap.
    private const int Intake = 32;

    private CapacityKernel<TFamily> kernel;
    private Buffers<HostBuffer> buffers;
    private byte* benches;
    private Sample<T>* samples;
    private Slot** free;
    private Slot** ready;
    private int freeCount;
    private int readyCount;

    private static int Lanes => Depth * T.Count;

    // Whole lines of the cache, so that every bench is aligned.
    private static int BenchSize => (sizeof(Bench) + Stack.Line - 1) & -Stack.Line;

    [MethodImpl(Jit.Stage)]
    public static void Run(in CapacityKernel<TFamily> kernel, in Buffers<HostBuffer> buffers, int start, int end)
    {
        int capacity = Math.Min((kernel.MechanismCount * Lanes) + Intake, end - start);
        Slot* slots = stackalloc Slot[capacity];
        Slot** lists = stackalloc Slot*[2 * capacity];
        byte* benchRoom = stackalloc byte[(kernel.MechanismCount * BenchSize) + Stack.Line];
        byte* sampleRoom = stackalloc byte[(Samples.Most * sizeof(Sample<T>)) + Stack.Line];
        LoadStream<TFamily, T> stream = new()
        {
            kernel = kernel,
            buffers = buffers,
            benches = Stack.Align<byte>(benchRoom),
            samples = Stack.Align<Sample<T>>(sampleRoom),
            free = lists,
            ready = lists + capacity,
            freeCount = capacity,
        };
        for (int i = 0; i < capacity; i++)
        {
            stream.free[i] = slots + i;
        }

        for (int mechanism = 0; mechanism < kernel.MechanismCount; mechanism++)
        {
            stream.BenchOf(mechanism)->Taken = stream.BenchOf(mechanism)->Cleared = 0;
        }

        while (start < end || stream.freeCount < capacity)
        {
            if (start < end)
            {
                start += stream.Admit(start, Math.Min(Intake, end - start));
            }
            else
            {
                stream.Drain();
            }

            stream.Dispatch();
        }
    }

    [MethodImpl(Jit.Inline)]
    private readonly Bench* BenchOf(int mechanism) => (Bench*)(benches + (mechanism * BenchSize));

    /// <summary>Begins some loads, and gives how many. The slots that the benches cannot hold are always free for them.</summary>
    [MethodImpl(Jit.Stage)]
    private int Admit(int start, int count)
    {
        byte* room = stackalloc byte[(Intake / T.Count * (sizeof(Enquiry<T>) + sizeof(Placing<T>))) + Stack.Line];
        Enquiry<T>* asked = Stack.Align<Enquiry<T>>(room);
        var placings = (Placing<T>*)(asked + (Intake / T.Count));
        int vectors = (count + T.Count - 1) / T.Count;
        Slot** begun = ready;
        for (int i = 0; i < count; i++)
        {
            Slot* slot = begun[i] = free[--freeCount];
            slot->Item = start + i;
            kernel.Begin(buffers, ref slot->Query, start + i);
            LaneRows.Put(&slot->Query.Asked, asked + ((uint)i / (uint)T.Count), i & (T.Count - 1));
        }

        for (int i = count; i < vectors * T.Count; i++)
        {
            LaneRows.Put(&begun[0]->Query.Asked, asked + vectors - 1, i & (T.Count - 1));
        }

        HostRows<T> rows = new(buffers, default, 0, T.Count);
        for (int vector = 0; vector < vectors; vector++)
        {
            placings[vector].Find(rows, kernel.Scales.ToGrid, asked[vector]);
        }

        Open(placings, count);
        return count;
    }

    [MethodImpl(Jit.Stage)]
    private void Open(Placing<T>* placings, int count)
    {
        Placing<Lane64> placing;
        for (int i = 0; i < count; i++)
        {
            LaneRows.Take(placings + ((uint)i / (uint)T.Count), i & (T.Count - 1), &placing);
            ready[i]->Query.Open(buffers.Table, kernel.Scales, *&placing);
        }

        readyCount = count;
    }

    /// <summary>Gives every ready load its next trial, or its answer.</summary>
    [MethodImpl(Jit.Stage)]
    private void Dispatch()
    {
        HostBuffer table = buffers.Table;
        Trial<Lane64> trial;
        while (readyCount > 0)
        {
            Slot* slot = ready[--readyCount];
            int mechanism = slot->Query.NextMechanism(table, kernel.Scales);
            if (mechanism < 0)
            {
                kernel.Write(buffers, slot->Query, slot->Item);
                free[freeCount++] = slot;
                continue;
            }

            Bench* bench = BenchOf(mechanism);
            int lane = BitOperations.TrailingZeroCount(~bench->Taken);
            Climb<T>* climb = (Climb<T>*)&bench->Climbs + ((uint)lane / (uint)T.Count);
            if (lane == bench->Cleared)
            {
                *climb = default;
                ((T*)&bench->Fresh)[lane / T.Count] = 0;
                bench->Cleared += T.Count;
            }

            slot->Query.Pose(table, out *&trial);
            LaneRows.Put(&trial, &climb->Trial, lane & (T.Count - 1));
            ((long*)&bench->Fresh)[lane] = -1;
            ((Slot**)&bench->Owners)[lane] = slot;
            if ((bench->Taken |= 1L << lane) == (1L << Lanes) - 1)
            {
                Advance(mechanism);
            }
        }
    }

    /// <summary>Steps each bench that holds a trial, full or not.</summary>
    [MethodImpl(Jit.Stage)]
    private void Drain()
    {
        for (int mechanism = 0; mechanism < kernel.MechanismCount; mechanism++)
        {
            if (BenchOf(mechanism)->Taken != 0)
            {
                Advance(mechanism);
            }
        }
    }

    /// <summary>Steps until some lanes have finished, and makes their loads ready.</summary>
    [MethodImpl(Jit.Stage)]
    private void Advance(int mechanism)
    {
        Bench* bench = BenchOf(mechanism);
        var climbs = (Climb<T>*)&bench->Climbs;
        int vectors = (BitOperations.Log2((ulong)bench->Taken) / T.Count) + 1;
        long finished = 0;
        while (finished == 0)
        {
            kernel.Refiner.Advance(mechanism, climbs, (T*)&bench->Fresh, vectors, samples);
            finished = bench->Taken;
            for (int vector = 0; vector < vectors; vector++)
            {
                finished &= ~((long)T.Bits(climbs[vector].Active) << (vector * T.Count));
            }
        }

        bench->Taken ^= finished;
        HostBuffer table = buffers.Table;
        for (Outcome<Lane64> outcome; finished != 0; finished &= finished - 1)
        {
            int lane = BitOperations.TrailingZeroCount(finished);
            Slot* slot = ready[readyCount++] = ((Slot**)&bench->Owners)[lane];
            LaneRows.Take(&climbs[(uint)lane / (uint)T.Count].Best, lane & (T.Count - 1), &outcome);
            slot->Query.Accept(table, mechanism, *&outcome);
        }
    }

    /// <summary>One mechanism's trials.</summary>
    private struct Bench
    {
        public InlineArray4<Climb<T>> Climbs;

        /// <summary>A mask of the lanes that have yet to start.</summary>
        public InlineArray4<T> Fresh;

        /// <summary>Room for the address of each lane's slot.</summary>
        public InlineArray4<T> Owners;

        /// <summary>A bit for each lane that holds a trial.</summary>
        public long Taken;

        /// <summary>How many lanes hold numbers, and not what was on the stack.</summary>
        public int Cleared;
    }

    private struct Slot
    {
        public Query Query;
        public int Item;
    }
}
