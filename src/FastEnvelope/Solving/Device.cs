namespace FastEnvelope;

/// <summary>Something that this machine could run the kernels on.</summary>
public sealed record Device
{
    internal Device(Backend backend, string name, string? obstacle) => (Backend, Name, Obstacle) = (backend, name, obstacle);

    /// <summary>How to ask for it.</summary>
    public Backend Backend { get; }

    /// <summary>Its number among the devices of its back end, from 0.</summary>
    public int Index { get; internal init; }

    /// <summary>What it is.</summary>
    public string Name { get; }

    /// <summary>Its memory in bytes, or null if there is no such device.</summary>
    public long? Memory { get; internal init; }

    /// <summary>Why it cannot be used, or null if it can.</summary>
    public string? Obstacle { get; }

    /// <summary>Whether it is an OpenCL driver for this machine's own processor, on which our vectors are faster.</summary>
    internal bool IsProcessor { get; init; }
}

/// <summary>The time that a solver has spent on a GPU so far.</summary>
/// <param name="Device">The GPU.</param>
/// <param name="Compilation">Compiling kernels for it.</param>
/// <param name="Transfer">Moving loads and results. It is zero unless <see cref="SolverOptions.Profile"/> is set.</param>
/// <param name="Kernels">Running kernels, with any transfers that are not counted apart.</param>
public sealed record GpuUsage(Device Device, TimeSpan Compilation, TimeSpan Transfer, TimeSpan Kernels);
