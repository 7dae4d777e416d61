using System.Diagnostics;
using FastEnvelope.Kernels.Launch;
using ILGPU.Runtime;

namespace FastEnvelope.Gpu;

/// <summary>
/// The four things that are done to each chunk of a job. All but the last only queue work on the slot's stream.
/// </summary>
internal interface IChunkWork
{
    void Send(Slot slot, in Job job, int start, int count);

    void Launch(Slot slot, int count);

    void Fetch(Slot slot, int count);

    void Collect(Slot slot, in Job job, int start, int count);
}

/// <summary>Passes a job's chunks through two slots in turn, so that one's transfers overlap with the other's work.</summary>
internal sealed class Pipeline : IDisposable
{
    private readonly Slot[] slots = new Slot[2];
    private readonly Stopwatch? transfers;

    /// <param name="accelerator">The device.</param>
    /// <param name="capacity">The doubles in each buffer.</param>
    /// <param name="transfers">If given, it times the transfers, which then overlap with nothing.</param>
    public Pipeline(Accelerator accelerator, int capacity, Stopwatch? transfers)
    {
        this.transfers = transfers;
        try
        {
            slots[0] = new(accelerator, capacity);
            slots[1] = new(accelerator, capacity);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Run<TWork>(TWork work, in Job job, int items, int mostAtOnce, ChunkSizer sizer)
        where TWork : IChunkWork
    {
        try
        {
            for (int sent = 0, turn = 0; sent < items
                || slots[turn].Chunk.Count + slots[1 - turn].Chunk.Count > 0; turn = 1 - turn)
            {
                Slot slot = slots[turn];
                if (slot.Chunk is (int start, > 0 and int count, long began))
                {
                    slot.Stream.Synchronize();
                    sizer.Record(count, Stopwatch.GetElapsedTime(began));
                    transfers?.Start();
                    work.Collect(slot, job, start, count);
                    transfers?.Stop();
                    slot.Chunk = default;
                    job.Progress.Report((double)(start + count) / items);
                }

                if (sent < items)
                {
                    job.Progress.Cancellation.ThrowIfCancellationRequested();
                    slot.Chunk = (sent, Math.Min(items - sent, Math.Min(mostAtOnce, sizer.Items)), Stopwatch.GetTimestamp());
                    Submit(work, slot, job);
                    sent += slot.Chunk.Count;
                }
            }
        }
        finally
        {
            // After a cancellation the buffers are used again, so nothing may still be in flight.
            transfers?.Stop();
            foreach (Slot slot in slots)
            {
                slot.Chunk = default;
                slot.Stream.Synchronize();
            }
        }
    }

    public void Dispose() => Array.ForEach(slots, slot => slot?.Dispose());

    private void Submit<TWork>(TWork work, Slot slot, in Job job)
        where TWork : IChunkWork
    {
        transfers?.Start();
        work.Send(slot, job, slot.Chunk.Start, slot.Chunk.Count);
        Settle(slot);
        work.Launch(slot, slot.Chunk.Count);
        Settle(slot);
        transfers?.Start();
        work.Fetch(slot, slot.Chunk.Count);
        Settle(slot);
    }

    private void Settle(Slot slot)
    {
        if (transfers is not null)
        {
            slot.Stream.Synchronize();
            transfers.Stop();
        }
    }
}
