using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// Finds Nesterov and Todd's scaling W of each cone, for which W·z = W⁻¹·s, and each block's matrix Gᵀ·W⁻²·G with its own
/// unknowns eliminated. An equation is a spring of a given stiffness. The diagonal is raised by a share, to outweigh rounding.
/// It reports the stiffness of the stiffest cone.
/// </summary>
internal readonly struct WeighCones(double stiffness, double damping) : IPass
{
    private readonly double stiffness = stiffness;
    private readonly double damping = damping;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TMemory>(TMemory memory, int item)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        var pack = Pack.Read<T, TMemory>(memory, item);
        for (int column = 0; column < pack.Unknowns; column++)
        {
            for (int at = pack.Entry(column, column), end = pack.Entry(0, column + 1); at < end; at += Pack.Cell)
            {
                memory.Store(at, 0);
            }
        }

        T stiffest = 0;
        for (int set = 0, state = pack.States; set < pack.Sets; set++, state += Pack.StateWidth)
        {
            Cone<T> scaling = new(1, 0, 0);
            T weight = stiffness;
            if (set < pack.Cones)
            {
                Cone<T> s = Cone<T>.Load(memory, state + Pack.Slack), z = Cone<T>.Load(memory, state + Pack.Multiplier);
                T sizeOfS = T.Sqrt(s.Determinant), sizeOfZ = T.Sqrt(z.Determinant), both = sizeOfS * sizeOfZ;
                weight = sizeOfZ / sizeOfS;
                scaling = z.Plus(weight, s.Mirrored).Times(1 / T.Sqrt((both + s.Dot(z)) * weight * 2));
                stiffest = T.Max(stiffest, weight * scaling.A * scaling.A);
            }

            scaling.Store(memory, state + Pack.Scaling);
            memory.Store(state + Pack.Weight, weight);
            int rows = pack.Start + (set * pack.RowsStride), last = rows + pack.RowsStride;
            for (int column = 0; rows < last; column++, rows += 3 * Pack.Cell)
            {
                Cone<T> weighed = scaling.CarryTwice(Cone<T>.Load(memory, rows), weight);
                for (int row = rows, at = pack.Entry(column, column); row < last; row += 3 * Pack.Cell, at += Pack.Cell)
                {
                    memory.Store(at, memory.Load(at) + weighed.Dot(Cone<T>.Load(memory, row)));
                }
            }
        }

        memory.Store(pack.Report, stiffest);
        for (int column = 0; column < pack.Unknowns; column++)
        {
            memory.Store(pack.Entry(column, column), memory.Load(pack.Entry(column, column)) * (1 + damping));
        }

        for (int own = 0; own < pack.Own; own++)
        {
            T inverse = 1 / (memory.Load(pack.Entry(own, own)) + 1e-200);
            memory.Store(pack.Entry(own, own), inverse);
            for (int column = own + 1; column < pack.Unknowns; column++)
            {
                T factor = -(memory.Load(pack.Entry(column, own)) * inverse);
                for (int from = pack.Entry(column, own), at = pack.Entry(column, column), end = pack.Entry(0, column + 1);
                    at < end;
                    from += Pack.Cell, at += Pack.Cell)
                {
                    memory.Store(at, T.MulAdd(memory.Load(from), factor, memory.Load(at)));
                }
            }
        }
    }
}

/// <summary>
/// Sets each cone's target u for its multiplier, and each block's right-hand side Gᵀ·(u − W⁻²·r) − c. With λ = W·z, Mehrotra's
/// corrector has u = W⁻¹·((μ − W⁻¹Δs ∘ WΔz) / λ), from the predictor's step. The predictor itself has u = 0.
/// </summary>
/// <param name="centring">μ, or 0 for a predictor.</param>
/// <param name="correction">The share of the predictor's term to take.</param>
/// <param name="pursuit">1, or 0 for a step that ignores the cost.</param>
internal readonly struct AimCones(double centring, double correction, double pursuit) : IPass
{
    private readonly double centring = centring;
    private readonly double correction = correction;
    private readonly double pursuit = pursuit;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TMemory>(TMemory memory, int item)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        var pack = Pack.Read<T, TMemory>(memory, item);
        int steps = pack.Steps, end = pack.Matrix;
        for (int at = steps, cost = pack.Costs; at < end; at += Pack.Cell, cost += Pack.Cell)
        {
            memory.Store(at, memory.Load(cost) * -pursuit);
        }

        for (int set = 0, state = pack.States, row = pack.Start; set < pack.Sets; set++, state += Pack.StateWidth)
        {
            Cone<T> scaling = Cone<T>.Load(memory, state + Pack.Scaling), target = new(0, 0, 0);
            T weight = memory.Load(state + Pack.Weight);
            if (set >= pack.Cones)
            {
                target = Cone<T>.Load(memory, state + Pack.Multiplier);
            }
            else if (centring > 0)
            {
                Cone<T> wanted = scaling.Carry(Cone<T>.Load(memory, state + Pack.SlackStep))
                    .Times(scaling.Mirrored.Carry(Cone<T>.Load(memory, state + Pack.MultiplierStep))).Times(-correction);
                wanted.A += centring;
                target = scaling.Carry(wanted.Over(scaling.Carry(Cone<T>.Load(memory, state + Pack.Slack))));
            }

            target.Store(memory, state + Pack.Target);
            Cone<T> force = target.Plus(-1, scaling.CarryTwice(Cone<T>.Load(memory, state + Pack.Residual), weight));
            for (int at = steps; at < end; at += Pack.Cell, row += 3 * Pack.Cell)
            {
                memory.Store(at, memory.Load(at) + force.Dot(Cone<T>.Load(memory, row)));
            }
        }

        for (int own = 0; own < pack.Own; own++)
        {
            T factor = -(memory.Load(steps + (own * Pack.Cell)) * memory.Load(pack.Entry(own, own)));
            for (int at = steps + ((own + 1) * Pack.Cell), from = pack.Entry(own + 1, own);
                at < end;
                at += Pack.Cell, from += Pack.Cell)
            {
                memory.Store(at, T.MulAdd(memory.Load(from), factor, memory.Load(at)));
            }
        }
    }
}

/// <summary>
/// Finds each cone's steps, Δs = G·Δx + r and Δz = u − z − W⁻²·Δs. It reports one over the multiple of each that goes some
/// share of the way to the nearest cone's surface.
/// </summary>
internal readonly struct MeasureCones(double share) : IPass
{
    private readonly double share = share;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TMemory>(TMemory memory, int item)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        var pack = Pack.Read<T, TMemory>(memory, item);
        int steps = pack.Steps, end = pack.Matrix;
        for (int own = pack.Own - 1; own >= 0; own--)
        {
            T sum = memory.Load(steps + (own * Pack.Cell));
            for (int at = steps + ((own + 1) * Pack.Cell), from = pack.Entry(own + 1, own);
                at < end;
                at += Pack.Cell, from += Pack.Cell)
            {
                sum -= memory.Load(from) * memory.Load(at);
            }

            memory.Store(steps + (own * Pack.Cell), sum * memory.Load(pack.Entry(own, own)));
        }

        T ofSlack = 0, ofMultiplier = 0;
        for (int set = 0, state = pack.States, row = pack.Start; set < pack.Sets; set++, state += Pack.StateWidth)
        {
            var step = Cone<T>.Load(memory, state + Pack.Residual);
            for (int at = steps; at < end; at += Pack.Cell, row += 3 * Pack.Cell)
            {
                step = step.Plus(memory.Load(at), Cone<T>.Load(memory, row));
            }

            var z = Cone<T>.Load(memory, state + Pack.Multiplier);
            Cone<T> change = Cone<T>.Load(memory, state + Pack.Target).Plus(-1, z)
                .Plus(-1, Cone<T>.Load(memory, state + Pack.Scaling).CarryTwice(step, memory.Load(state + Pack.Weight)));
            step.Store(memory, state + Pack.SlackStep);
            change.Store(memory, state + Pack.MultiplierStep);
            if (set < pack.Cones)
            {
                ofSlack = T.Max(ofSlack, Cone<T>.Load(memory, state + Pack.Slack).Urgency(step));
                ofMultiplier = T.Max(ofMultiplier, z.Urgency(change));
            }
        }

        memory.Store(pack.Report, ofSlack / share);
        memory.Store(pack.Report + Pack.Cell, ofMultiplier / share);
    }
}

/// <summary>
/// Takes a step, and reports the gap s·z, and the greatest residual of a cone, slack, and residual of an equation.
/// </summary>
/// <param name="primal">The share of Δx and Δs to take.</param>
/// <param name="dual">That of Δz.</param>
/// <param name="restart">If above 0, each slack is then moved inside its cone, and z is set so that s ∘ z is this.</param>
/// <param name="depth">How far inside.</param>
internal readonly struct MoveCones(double primal, double dual, double restart, double depth) : IPass
{
    private readonly double primal = primal;
    private readonly double dual = dual;
    private readonly double restart = restart;
    private readonly double depth = depth;

    [MethodImpl(Jit.Stage)]
    public void Run<T, TMemory>(TMemory memory, int item)
        where T : unmanaged, ILane<T>
        where TMemory : struct, IMemory<T>
    {
        var pack = Pack.Read<T, TMemory>(memory, item);
        T gap = 0, worst = 0, largest = 0, unmet = 0;
        for (int at = 0; at < pack.Unknowns * Pack.Cell; at += Pack.Cell)
        {
            memory.Store(pack.Values + at, T.MulAdd(memory.Load(pack.Steps + at), primal, memory.Load(pack.Values + at)));
        }

        for (int set = 0, state = pack.States; set < pack.Sets; set++, state += Pack.StateWidth)
        {
            Cone<T> step = Cone<T>.Load(memory, state + Pack.SlackStep);
            Cone<T> residual = Cone<T>.Load(memory, state + Pack.Residual).Times(1 - primal);
            Cone<T> z = Cone<T>.Load(memory, state + Pack.Multiplier)
                .Plus(dual, Cone<T>.Load(memory, state + Pack.MultiplierStep));
            if (set < pack.Cones)
            {
                Cone<T> s = Cone<T>.Load(memory, state + Pack.Slack).Plus(primal, step);
                if (restart > 0)
                {
                    T shift = T.Max(T.MulAdd(T.Sqrt(T.MulAdd(s.B, s.B, s.C * s.C)), 1.5, depth) - s.A, 0);
                    s.A += shift;
                    residual.A -= shift;
                    z = s.Mirrored.Times(restart / s.Determinant);
                }

                s.Store(memory, state + Pack.Slack);
                gap += s.Dot(z);
                worst = T.Max(worst, T.Abs(residual.A));
                largest = T.Max(largest, T.Abs(s.A) + T.Abs(s.B) + T.Abs(s.C));
            }
            else
            {
                residual = residual.Plus(primal, step);
                unmet = T.Max(unmet, T.Abs(residual.A) + T.Abs(residual.B) + T.Abs(residual.C));
            }

            residual.Store(memory, state + Pack.Residual);
            z.Store(memory, state + Pack.Multiplier);
        }

        memory.Store(pack.Report, gap);
        memory.Store(pack.Report + Pack.Cell, worst);
        memory.Store(pack.Report + (2 * Pack.Cell), largest);
        memory.Store(pack.Report + (3 * Pack.Cell), unmet);
    }
}
