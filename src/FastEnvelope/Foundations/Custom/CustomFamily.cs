using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>A user's mechanism as a family. Its parameters are shares of their ranges.</summary>
internal struct CustomFamily<TMechanism> : IFamily
    where TMechanism : unmanaged, IMechanism
{
    public TMechanism Mechanism;

    /// <summary>Where the two parameters' ranges start, and how long they are.</summary>
    public Parameters<double> Least;
    public Parameters<double> Span;

    /// <summary>If not zero, it multiplies the velocity, and the motion is given at unit dissipation.</summary>
    public Vhm Capacities;

    [MethodImpl(Jit.Stage)]
    public readonly void Evaluate<T>(int mechanism, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        TMechanism copy = Mechanism;
        copy.Evaluate<Real<T>>(
            new(T.Linear(parameters.First, Least.First, Span.First)),
            new(T.Linear(parameters.Second, Least.Second, Span.Second)),
            out Real<T> w,
            out Real<T> u,
            out Real<T> omega,
            out Real<T> dissipation);
        bool raw = Capacities.Size == 0;
        T inverse = 1 / dissipation.Lanes;
        motion.W = raw ? w.Lanes : w.Lanes * inverse * Capacities.V;
        motion.U = raw ? u.Lanes : u.Lanes * inverse * Capacities.H;
        motion.Omega = raw ? omega.Lanes : omega.Lanes * inverse * Capacities.M;
        motion.Dissipation = raw ? dissipation.Lanes : 1;
    }

    [MethodImpl(Jit.Stage)]
    public readonly void Locate<T>(
        int mechanism, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        parameters.First = LaneMath.Clamp(LaneMath.Log(stretch) * (1 / BoxTable.Side), 0, 1);
        parameters.Second = across * (1 / BoxTable.Side);
        parameters.Third = 0;
        weight = 1;
    }

    public readonly void EvaluateAll<T>(int mechanism, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> => Samples.EvaluateEach(this, mechanism, samples);

    public readonly void LocateAll<T>(int mechanism, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> => Samples.LocateEach(this, mechanism, samples);
}
