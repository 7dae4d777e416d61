using System.Buffers;
using System.Text;

namespace FastEnvelope.Native;

/// <summary>Fills some results, given the first row that they are for.</summary>
internal delegate void SolveRows<in TState>(TState state, int start, Span<Capacity> capacities, CancellationToken cancellation)
    where TState : allows ref struct;

/// <summary>fe_capacity.</summary>
internal unsafe struct NativeCapacity
{
    private const int NameLength = 24;
    private const int Block = 1 << 16;

    public double Factor;
    public double LowerBound;
    public Load AtFailure;
    public Velocity Velocity;
    public fixed double Parameters[4];
    public CapacityStatus Status;
    public ResultKind Kind;
    public fixed byte Mechanism[NameLength];
    public byte* Warning;

    /// <summary>Works a block at a time, so that a long call needs no second copy of its results.</summary>
    public static void Fill<TState>(Span<NativeCapacity> results, TState state, Watch watch, SolveRows<TState> solve)
        where TState : allows ref struct
    {
        Capacity[] found = ArrayPool<Capacity>.Shared.Rent(Math.Min(results.Length, Block));
        for (int start = 0; start < results.Length; start += Block)
        {
            int count = Math.Min(Block, results.Length - start);
            try
            {
                solve(state, start, found.AsSpan(0, count), watch.Cancellation);
            }
            catch (InvalidInputException error) when (start > 0)
            {
                throw new ArgumentException($"Counting from row {start}, {error.Message}", error);
            }

            for (int row = 0; row < count; row++)
            {
                results[start + row] = Of(found[row]);
            }

            watch.Report((double)(start + count) / results.Length);
        }

        ArrayPool<Capacity>.Shared.Return(found);
    }

    private static NativeCapacity Of(in Capacity capacity)
    {
        NativeCapacity native = new()
        {
            Factor = capacity.Factor,
            LowerBound = capacity.LowerBound ?? 0,
            AtFailure = capacity.AtFailure,
            Velocity = capacity.Velocity,
            Status = capacity.Status,
            Kind = capacity.Kind,
            Warning = capacity.Warning is null ? null : Boundary.Intern(capacity.Warning),
        };
        for (int i = 0; i < capacity.Parameters.Count; i++)
        {
            native.Parameters[i] = capacity.Parameters[i];
        }

        Encoding.UTF8.GetBytes(capacity.Mechanism?.Name, new Span<byte>(native.Mechanism, NameLength - 1));
        return native;
    }
}
