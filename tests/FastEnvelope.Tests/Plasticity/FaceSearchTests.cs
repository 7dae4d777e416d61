using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Plasticity;

namespace FastEnvelope.Tests.Plasticity;

/// <summary>Newton's method on the mechanisms, against closed forms and the conditions that make an answer optimal.</summary>
public sealed class FaceSearchTests
{
    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void GreensFaceHasItsDissipationAndItsCurvature(Backend width)
    {
        // At M = 0 in uniform clay, D = cos θ + (1 + π/2 + 2θ)·sin θ, H = cos 2θ and V = 1 + π/2 + 2θ + sin 2θ.
        using Solver solver = Strips.Emulating(width, 1);
        YieldSurface all = solver.Envelope(Strips.Unit(0, StripMechanisms.Published)).YieldSurface();
        foreach (double angle in new[] { 0.002, 0.03, 0.3, 0.7 })
        {
            (double sin, double cos) = Math.SinCos(angle);
            Check.Close(cos + ((1 + (Math.PI / 2) + (2 * angle)) * sin), all.Dissipation(new(sin, cos, 0)).Rate, 1e-9, angle);
        }

        // Off M = 0 nothing limits Green's mechanism, but in rising strength its face is a cylinder along M.
        YieldSurface rising = solver.Envelope(Strips.Unit(6, StripMechanisms.Published)).YieldSurface();
        const double Angle = 0.1, Step = 1e-3, Flow = 0.4;
        static double Rate(double at) => Math.SinCos(at) is var (s, c)
            ? (c * (1 + (3 * s * c))) + (s * ((Math.PI / 2) + (2 * at) + 1 + (6 * s * (Math.Sqrt(2) + (1.5 * s)))))
            : 0;
        double slope = (8 * (Rate(Angle + Step) - Rate(Angle - Step)) - Rate(Angle + (2 * Step)) + Rate(Angle - (2 * Step)))
            / (12 * Step);
        double radius = Rate(Angle) + ((Rate(Angle + Step) - (2 * Rate(Angle)) + Rate(Angle - Step)) / (Step * Step));
        (Vhm normal, Vhm along) = (new(Math.Sin(Angle), Math.Cos(Angle), 0), new(Math.Cos(Angle), -Math.Sin(Angle), 0));
        Vhm onFace = (normal * Rate(Angle)) + (along * slope) + new Vhm(0, 0, -0.55);
        PlasticStep step = rising.Return(Load.Of(onFace + (normal * Flow)), new(1, 1, 1));
        Check.Near(0, (step.Load.ToVhm() - onFace).Size, 1e-8, step);

        // With unit stiffness, a point moves along a circle by its radius over the trial's distance from its centre.
        Check.Close(radius / (radius + Flow), along.Dot(step.Tangent.ToMatrix() * along), 1e-6, step);
        Check.Close(1, step.Tangent.MM, 1e-9, step);
    }

    [Fact]
    public void AReturnNearSlidingIsNotHeldByTwoCutsThatAreAlmostOne()
    {
        Envelope envelope = Strips.Of(0);
        Stiffness elastic = new(20, 0.5, 3);
        foreach (double moment in new[] { -0.009, 1e-3, 0.02 })
        {
            PlasticStep step = envelope.YieldSurface().Return(new(7e-4, 1.65, moment), elastic);
            Check.Close(step.Load.Work(step.Increment), envelope.YieldSurface().Value(step.Load).Gradient is var normal
                ? step.Load.Work(normal) * step.Increment.ToVhm().Length / normal.ToVhm().Length
                : 0, 1e-6, step);
            Check.Close(envelope.YieldSurface().Dissipation(step.Increment).Rate, step.Load.Work(step.Increment), 1e-8, step);
        }
    }

    [Fact]
    public void ItSeldomGivesUpAndDoesNotDependOnWhatWasAskedBefore()
    {
        Random random = new(2);
        double Signed() => (2 * random.NextDouble()) - 1;
        Velocity[] velocities =
            [.. Enumerable.Range(0, 2000).Select(i => new Velocity(Signed() / 11, Signed(), i % 9 == 0 ? 0 : Signed()))];
        using Solver threaded = Solver.Create(new() { Threads = 2 });
        Envelope envelope = threaded.Envelope(Strips.Unit(6, StripMechanisms.ClosedForm));
        var together = new Dissipation[velocities.Length];
        envelope.YieldSurface().Dissipations(velocities, together);
        YieldSurface fresh = threaded.Envelope(envelope.Foundation).YieldSurface();
        Assert.Equal(together.Reverse(), velocities.Reverse().Select(fresh.Dissipation));
        Assert.All(together, found => Check.Near(0, fresh.Value(found.Load).Value, 1e-8, found));
        Assert.All(velocities.Zip(together).Take(200), pair =>
            Check.AtMost(pair.Second.Rate * (1 + 1e-8), together.Max(other => other.Load.Work(pair.First)), pair));

        Vhm scale = envelope.AxisCapacities.ToVhm();
        ReturnRow[] rows = [.. together.Select(found => new ReturnRow
        {
            Matrix = new(new(1, 0.2, 3), default),
            Trial = found.Load.ToVhm() * scale.Inverse * 1.2,
        })];
        ((IKnownByMechanism)envelope.Model).Return(scale, rows);
        Check.AtLeast(0.97, rows.Average(row => row.Status == FaceStatus.Solved ? 1.0 : 0));
    }
}
