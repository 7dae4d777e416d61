namespace FastEnvelope;

/// <summary>Where a <see cref="Solver"/> does its work.</summary>
public sealed record SolverOptions
{
    /// <summary>The back end. One that is named but absent is an error, never a silent fallback.</summary>
    public Backend Backend { get; init; }

    /// <summary>The most threads that one call may use, from 1 to 1024. Null means one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// Which of a named back end's devices to use, by its <see cref="FastEnvelope.Device.Index"/>. Null means the first usable
    /// one.
    /// </summary>
    public int? Device { get; init; }

    /// <summary>
    /// Times a GPU's transfers apart from its kernels, for <see cref="Solver.GpuUsage"/>. They then no longer overlap.
    /// </summary>
    public bool Profile { get; init; }

    /// <summary>
    /// The factor that results will be held to. It changes no number. A result gets a warning if it meets this only because V
    /// is scaled with H and M, or while its held load alone does not.
    /// </summary>
    public double RequiredFactor { get; init; } = 1;

    /// <summary>
    /// Whether a footing or a group keeps the fields behind its bounds, so that a proof can be written. Each takes up to some
    /// megabytes. It changes no number, except that a saved envelope has no fields and is therefore solved afresh.
    /// </summary>
    public bool KeepsFields { get; init; }
}

/// <summary>The hardware that runs the kernels.</summary>
public enum Backend
{
    /// <summary>The widest vectors that the processor has, and a GPU for work that is large enough to pay for it.</summary>
    Auto,

    /// <summary>Plain doubles.</summary>
    Scalar,

    /// <summary>128-bit vectors: SSE or NEON.</summary>
    V128,

    /// <summary>256-bit vectors: AVX2.</summary>
    V256,

    /// <summary>512-bit vectors: AVX-512.</summary>
    V512,

    /// <summary>An NVIDIA GPU.</summary>
    Cuda,

    /// <summary>An OpenCL device.</summary>
    OpenCL,

    /// <summary>ILGPU's simulated GPU, which is slow and meant for tests.</summary>
    IlgpuCpu,
}
