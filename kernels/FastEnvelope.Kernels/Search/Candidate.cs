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

    [MethodImpl(Jit.Inline)]
    public static Candidate From(int mechanism, in Motion<Lane64> motion, in Parameters<Lane64> parameters)
    {
        Candidate candidate;
        candidate.Velocity = new Vhm(motion.W.Value, motion.U.Value, motion.Omega.Value) * (1 / motion.Dissipation.Value);
        candidate.Parameters = parameters;
        candidate.Mechanism = mechanism;
        return candidate;
    }

    [MethodImpl(Jit.Inline)]
    public static Candidate Read<TBuffer>(in TBuffer buffer, int at)
        where TBuffer : struct, IBuffer
    {
        Candidate candidate;
        candidate.Velocity = Vhm.Read(buffer, at);
        candidate.Parameters.First = buffer.Read(at + 3);
        candidate.Parameters.Second = buffer.Read(at + 4);
        candidate.Parameters.Third = buffer.Read(at + 5);
        candidate.Mechanism = Scalar.Whole(buffer.Read(at + 6));
        return candidate;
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
