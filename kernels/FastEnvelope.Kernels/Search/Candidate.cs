using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>One real mechanism. A load's utilisation in it is the load's work on <see cref="Velocity"/>.</summary>
internal struct Candidate
{
    /// <summary>The doubles in its stored form.</summary>
    public const int Width = 7;

    /// <summary>The velocity at unit dissipation.</summary>
    public Vhm Velocity;
    public Parameters<Lane64> Parameters;
    public int Mechanism;

    public static Candidate From(int mechanism, in Motion<Lane64> motion, in Parameters<Lane64> parameters)
    {
        Candidate candidate = default;
        candidate.Set(mechanism, motion, parameters, Symmetric.Ones);
        return candidate;
    }

    public static Candidate Read<TBuffer>(in TBuffer buffer, int at)
        where TBuffer : struct, IBuffer
    {
        Candidate candidate = default;
        candidate.Set(buffer, at, Symmetric.Ones);
        return candidate;
    }

    /// <summary>
    /// The variant multiplies the velocity. It goes field by field, since a block copy would wait for their stores.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Set(int mechanism, in Motion<Lane64> motion, in Parameters<Lane64> parameters, in Vhm variant)
    {
        Velocity = new Vhm(motion.W.Value, motion.U.Value, motion.Omega.Value) * variant * (1 / motion.Dissipation.Value);
        Parameters.First = parameters.First;
        Parameters.Second = parameters.Second;
        Parameters.Third = parameters.Third;
        Mechanism = mechanism;
    }

    [MethodImpl(Jit.Inline)]
    public void Set<TBuffer>(in TBuffer buffer, int at, in Vhm variant)
        where TBuffer : struct, IBuffer
    {
        Velocity = Vhm.Read(buffer, at) * variant;
        Parameters.First = buffer.Read(at + 3);
        Parameters.Second = buffer.Read(at + 4);
        Parameters.Third = buffer.Read(at + 5);
        Mechanism = Scalar.Whole(buffer.Read(at + 6));
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Write<TBuffer>(in TBuffer buffer, int at)
        where TBuffer : struct, IBuffer
    {
        buffer.Write(at, Velocity.V);
        buffer.Write(at + 1, Velocity.H);
        buffer.Write(at + 2, Velocity.M);
        buffer.Write(at + 3, Parameters.First.Value);
        buffer.Write(at + 4, Parameters.Second.Value);
        buffer.Write(at + 5, Parameters.Third.Value);
        buffer.Write(at + 6, Mechanism);
    }
}
