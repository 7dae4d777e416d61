using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>
/// Minimises ½·xᵀ·A·x − b·x, either within an envelope's gauge, where x is a load, or with its dissipation added, where x
/// is a plastic increment. The envelope is of about unit size, and is known only by gradients, which the caller fetches.
/// Each adds a cut, so corners and flat faces are met exactly. The cuts' curvature makes it Newton's method elsewhere.
/// </summary>
internal struct ClosestPoint
{
    private const int MostCuts = 12;
    private const int MostSteps = 300;
    private const int TrustingSteps = 24;

    /// <summary>Whether x is a load.</summary>
    public bool IsGauge;

    /// <summary>The error in the gradients.</summary>
    public double Noise;

    /// <summary>1 for each axis that takes part. The others are uncoupled in A, and zero in b and x.</summary>
    public Vhm Moving;
    public Symmetric Metric;
    public Vhm Pull;

    /// <summary>The latest solution. At the start only its direction matters.</summary>
    public Vhm X;

    /// <summary>A blend of the cuts' gradients, and the little that curvature adds to it to balance b − A·x.</summary>
    public Vhm Reaction;
    public Vhm Misfit;

    /// <summary>The derivative of x by b, once it has finished.</summary>
    public Symmetric Response;
    public bool Converged;
    public int Steps;

    private Cuts cuts;
    private int count;
    private double total;
    private double reach;
    private double lastStep;
    private Probe probe;

    /// <summary>Cuts that touch closer together than this differ by less than rounding.</summary>
    private readonly double Tolerance => Math.Max(Noise, 1e-8);

    /// <summary>The directions whose gradients are wanted next.</summary>
    public Probe Aim() => probe = new(X, Moving, Noise, count > 0 ? cuts[count - 1].Bend : default);

    /// <summary>Takes a step, and tells whether another is needed.</summary>
    public bool Take(ReadOnlySpan<Vhm> gradients)
    {
        Add(probe.CutFrom(gradients));
        Span<TangentPlane> known = ((Span<TangentPlane>)cuts)[..count];

        double size = IsGauge ? X.Length : Reach(gradients[0]);

        // The weights depend on the curvature and it on them. If Newton's method is slow to settle, cuts alone take turns.
        bool bends = size > 0 && (Steps < TrustingSteps || Steps / 8 % 3 != 0);
        Symmetric bend = bends ? known[^1].Bend * ((IsGauge ? total : 1) / size) : default;
        Vhm x = new CutProgram(known, IsGauge, new(Metric + bend), Pull).Solve();
        Symmetric settled = Blend(known, out Reaction, out total) * (size > 0 ? 1 / size : 0);
        for (int pass = 0; bends && pass < 2 && (settled - bend).Diagonal.Size > 1e-3 * bend.Diagonal.Size; pass++)
        {
            bend = settled;
            x = new CutProgram(known, IsGauge, new(Metric + bend), Pull).Solve();
            settled = Blend(known, out Reaction, out total) * (1 / size);
        }

        // A small increment's direction matters little to the load, but still to the tangent.
        double step = Steps++ == 0 ? 1 : (x - X).Length / (IsGauge ? 1 : x.Length + 1e-300);
        step = IsGauge ? step : Math.Min(step, Math.Max((Metric * (x - X)).Length, 1e-3 * step));
        Misfit = bend * x;
        double misfit = Misfit.Length / (IsGauge ? Reaction.Length + 1e-300 : 1);
        double tolerance = Tolerance * Math.Clamp(Math.Pow(2, (Steps - TrustingSteps) / 8.0), 1, 100);
        bool rests = Steps > 1 && (step <= tolerance || Math.Max(step, lastStep) <= 10 * tolerance);
        bool foreseen = bends && known[^1].Weight == total && probe.Foresees(x, gradients)
            && Math.Max(step, misfit) < 1e3 * tolerance;
        Converged = x.Size == 0 || foreseen || (rests && misfit <= 30 * tolerance);
        for (int i = 0; rests && !Converged && Steps > TrustingSteps && i < count; i++)
        {
            // Only a false curvature, taken across a small kink, can hold it here.
            known[i].Bend = default;
        }

        (X, lastStep) = (x, step);
        if (!Converged && Steps < MostSteps && double.IsFinite(x.Size))
        {
            return true;
        }

        Response = Respond(new(Metric + settled), gradients);
        return false;
    }

    /// <summary>
    /// The best size for an increment in the present direction, which scales the curvature. Where that direction does no
    /// net work, the last that did stands in.
    /// </summary>
    private double Reach(in Vhm load)
    {
        Vhm direction = X.Unit;
        double best = (Pull - load).Dot(direction) / direction.Dot(Metric * direction);
        return reach = best > 0.25 * reach ? best : Math.Max(0.5 * reach, 0);
    }

    private static Symmetric Blend(ReadOnlySpan<TangentPlane> known, out Vhm gradient, out double weight)
    {
        (Symmetric bend, gradient, weight) = (default(Symmetric), default(Vhm), 0.0);
        foreach (ref readonly TangentPlane cut in known)
        {
            if (cut.Weight > 0)
            {
                (bend, gradient, weight) = (bend + (cut.Bend * cut.Weight), gradient + (cut.Gradient * cut.Weight),
                    weight + cut.Weight);
            }
        }

        return bend;
    }

    /// <summary>A full bundle gives up its oldest idle cut.</summary>
    private void Add(in TangentPlane cut)
    {
        if (count == MostCuts)
        {
            int idle = 0;
            while (cuts[idle].Weight > 0)
            {
                idle++;
            }

            cuts[(idle + 1)..].CopyTo(cuts[idle..]);
            count--;
        }

        cuts[count++] = cut;
    }

    /// <summary>x moves only along the faces that meet at it. The probe may have seen one that no weight rests on.</summary>
    private readonly Symmetric Respond(in Cholesky factor, ReadOnlySpan<Vhm> probed)
    {
        Span<Vhm> kinks = [default, default];
        Span<Vhm> barred = [default, default, default];
        Vhm at = X.Unit;
        if (total == 0)
        {
            return factor.Inverse().Scaled(Moving);
        }

        for (int i = 0, found = 0; i < count + Probe.Points && found < 2; i++)
        {
            // On one smooth face, a plane that falls short of x by so little would differ by far less.
            Vhm jump = (i < count ? cuts[count - 1 - i].Gradient : probed[i - count]) - probed[0];
            Vhm fresh = jump.Without(kinks[0]);
            double smooth = 1e3 * Tolerance * Math.Min(1 + cuts[count - 1].Bend.Diagonal.Size, 100);
            if (fresh.Length > smooth && -jump.Dot(at) < 30 * Tolerance * fresh.Length)
            {
                barred[found] = factor.Forward(jump).Without(barred[0]).Unit;
                kinks[found++] = fresh.Unit;
            }
        }

        barred[2] = IsGauge ? factor.Forward(probed[0]).Without(barred[0]).Without(barred[1]).Unit : default;
        return factor.Inverse(barred).Scaled(Moving);
    }

    [InlineArray(MostCuts)]
    private struct Cuts
    {
        private TangentPlane first;
    }
}
