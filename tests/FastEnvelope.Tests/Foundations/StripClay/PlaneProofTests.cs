using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Triangles;

namespace FastEnvelope.Tests.Foundations.StripClay;

/// <summary>The fields behind a strip's two bounds, measured by other code, and the search that finds them.</summary>
public sealed class PlaneProofTests
{
    private static readonly Clay Layers = new([new(0, 0.15, 2, 2, 3), new(0.15, 0.21, 0.6, 0.6, 3), new(0.21, 3, 1, 4, 3)]);

    private static readonly Dictionary<string, (Foundation Strip, Vhm Load)> Cases = new()
    {
        ["layers"] = (new FootingOnClay(BaseShape.Strip, 1, null, Layers, adhesion: 0.6), new(3, 0.4, 0.3)),
        ["no surface strength"] = (new FootingOnClay(BaseShape.Strip, 1, null, new(0, 4), tension: false), new(0.4, 0, 0.05)),
        ["friction"] = (new FootingOnClay(BaseShape.Strip, 1, null, new(1, 1), friction: 0.4), new(1.5, 0.45, -0.4)),
        ["skirts"] = (new FootingOnClay(BaseShape.Strip, 1, null, Layers, 0.4, sideAdhesion: 0.5, tension: false),
            new(4, 1, 0.5)),
        ["block"] = (new FootingOnClay(BaseShape.Strip, 1, null, new(1, 1, 4), 0.5, Plug.Rigid, tension: false), new(6, -1, 1)),
        ["sand"] = (new DrainedStrip(1, new(0, 32, 4), 0, EccentricityRule.Bounds) { InterfaceAngle = 25 }, new(8, 1.5, 0.8)),
        ["silt"] = (new DrainedStrip(1, new(0.5, 20, 2), 0.7, EccentricityRule.Bounds), new(8, -1, 1)),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AStressFieldHoldsUpItsLoadWithinYield(string name)
    {
        (_, StressField field) = Solve(name);
        PlaneFooting strip = field.Mesh.Strip;
        Vhm load = (YieldCertifier.Certify(field)!.Value.InPlane * strip.Unit.Inverse) - strip.AtRest;
        (double v, double h, double m) = PlaneAudit.LoadWithin(field, 0.93, 0.87, 1500);
        Check.AtMost(2e-3 * load.Size, (load - new Vhm(v, h, m)).Size);
        Random random = new(3);
        for (int sample = 0; sample < 3000; sample++)
        {
            Point place = new(3 * (random.NextDouble() - 0.5), 2 * Math.Pow(random.NextDouble(), 3));
            (double xx, double zz, double xz) = PlaneAudit.StressAt(field, place);
            Check.AtMost(strip.Footing.Strength.At(place.Z) - (strip.SinFriction * (xx + zz) / 2) + 1e-6,
                double.Hypot((xx - zz) / 2, xz), place);

            // Just under the base, and just under the free surface.
            double depth = Math.Abs(place.X) < 0.5 ? strip.Footing.BaseDepth : 0;
            (_, zz, xz) = PlaneAudit.StressAt(field, new(place.X, depth + 1e-12));
            double pressure = strip.Footing.Overburden.Below(depth) - zz;
            double limit = Math.Abs(place.X) > 0.5 ? -Math.Abs(zz) : Math.Min(
                (strip.Footing.Adhesion * strip.Footing.Strength.Below(depth)) + (strip.BaseSlope * pressure),
                strip.Footing.Opens ? Math.Min(strip.Footing.Friction, 1e3) * (pressure + 1e-7) : double.PositiveInfinity);
            Check.AtMost(limit + 1e-6, Math.Abs(xz), place);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AMechanismKeepsTheFlowRuleAndDissipatesNoMoreThanItsCutSays(string name)
    {
        (FlowField field, StressField stress) = Solve(name);
        (TriangleMesh mesh, FlowCertifier certifier) = (stress.Mesh, new(field));
        (double sampled, double leak) = PlaneAudit.InSoil(field);
        double charged = Enumerable.Range(0, mesh.Triangles).Sum(certifier.InTriangle) + Enumerable.Range(0, mesh.Corners.Length)
            .Where(side => mesh.Across[side] < side && mesh.BeyondOf(side) != Beyond.Footing).Sum(certifier.OnSide);
        Check.AtMost(1e-9, leak);
        Assert.InRange(sampled, 0.85 * charged, 1.003 * charged);

        // By virtual work, no stress field's load can do more work than a mechanism dissipates, anywhere or in all.
        Cut cut = FlowCertifier.Certify(field, default)!.Value;
        double spare = (cut.Dissipation - cut.Velocity.Dot(YieldCertifier.Certify(stress)!.Value.InPlane)) / mesh.Strip.Force;
        double[] gaps = GapMap.Of(field, stress);
        Check.AtLeast(-1e-6, gaps.Min());
        Check.Close(spare, gaps.Sum(), 0.01);
    }

    [Theory]
    [InlineData("layers")]
    [InlineData("sand")]
    public void ACorruptedFieldIsRefused(string name)
    {
        (FlowField flow, StressField stress) = Solve(name);
        int busiest = stress.Prices.Index().MaxBy(price => price.Item).Index;
        StressField Changed(Func<PlaneStress<double>, int, PlaneStress<double>> change) =>
            stress with { Values = [.. stress.Values.Select(change)] };
        Assert.Null(YieldCertifier.Certify(Changed((at, _) => new(1.05 * at.XX, 1.05 * at.ZZ, 1.05 * at.XZ))));
        Assert.Null(YieldCertifier.Certify(Changed((at, number) => number / 7 == busiest ? default : at)));
        Assert.Null(YieldCertifier.Certify(Changed((at, number) => number == 7 * busiest ? at with { XZ = double.NaN } : at)));
        Assert.Null(FlowCertifier.Certify(flow with { Motion = flow.Motion + new Vhm(0.05 * flow.Motion.Size, 0, 0) }, default));
        foreach (double added in new[] { 0.1 * flow.Motion.Size, double.NaN })
        {
            Assert.Null(FlowCertifier.Certify(
                flow with
                {
                    Values = [.. flow.Values.Select((at, number) =>
                    number == 6 * busiest ? at with { X = at.X + added } : at)]
                }, default));
        }
    }

    [Fact]
    public void AnUnbalancedForceCostsMoreOverAWeakFilm()
    {
        // A stray shear of 1e-6 above a film must pass through it, and uses at least 1e-6 over its strength.
        StressField sound = Solve("friction").Stress;
        int top = Enumerable.Range(0, sound.Mesh.Triangles).MinBy(triangle => sound.Mesh.Middle(triangle).Z);
        double ShareOver(double film)
        {
            Kernels.Soil.Profile strength = new([new(0, 500, 1, 0), new(500, 500.001, film, 0), new(500.001, 1000, 1, 0)]);
            Footing own = sound.Mesh.Strip.Footing;
            PlaneFooting strip = new(own with { Seabed = own.Seabed with { Strength = strength } }, 1, sound.Mesh.Strip.Force);
            PlaneStress<double>[] values = [.. sound.Values];
            values[7 * top] = values[7 * top] with { XZ = values[7 * top].XZ + 1e-6 };
            return new Struts(new(new(strip, sound.Mesh.Points, sound.Mesh.Corners), values), _ => { }).ShareFor(top);
        }

        Assert.InRange(ShareOver(1), 1e-6, 1e-3);
        Assert.InRange(ShareOver(1e-6), 1, 1e3);
    }

    [Fact]
    public void ABaseOnClayWithNoStrengthIsGivenNoShearAtAll() =>
        Assert.Equal(0, YieldCertifier.Certify(Solve("no surface strength").Stress)!.Value.InPlane.H);

    [Fact]
    public void AMeshThatFillsNoBoxIsRefused()
    {
        // One triangle of a thin crust, whose sloping sides would stand on nothing. Punching gives an eighth of its load.
        Seabed crust = new(new([new(0, 0.2, 1, 0), new(0.2, 5, 0.01, 0)]), new([new(0, 5, 0, 0)]));
        PlaneFooting strip = new(new(crust, PlanCells.Strip), 1, 1);
        TriangleMesh mesh = new(strip, [new(-0.5, 0), new(0.5, 0), new(0, 0.1)], [0, 1, 2]);
        StressField field = Solve("layers").Stress with
        {
            Mesh = mesh,
            Values = [.. Enumerable.Repeat(new PlaneStress<double>(-1.99, -3.98, 0), StressField.PerTriangle)],
        };
        Assert.Null(YieldCertifier.Certify(field));
    }

    [Fact]
    public void ASafeLoadBeyondACutIsAnErrorAndNoGapOfZero()
    {
        Envelope rough = Strips.Solver.RoughEnvelope(Cases["friction"].Strip, Strips.Cancellation);
        var bounds = ((BracketModel)rough.Model).Bounds;
        Assert.Throws<ArithmeticException>(() =>
            Polytope.Of(bounds.With([.. bounds.SafeLoads.Select(safe => SavedLoad.Of(safe.Load * 2, false))])));
    }

    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void TheSearchFindsTheShortestChainOnEveryWidth(Backend width)
    {
        // A chain runs from (0, 0) to (3, 4), with its middle joint held on the line x = 2·y + 1. Mirrored in that line its start
        // is at (0.4, -0.8), and the shortest chain is straight from there.
        const int Links = 40;
        ConeProgram program = new(2 * Links);
        for (int link = 0; link < Links; link++)
        {
            (Form x, Form y) = link + 1 < Links ? (program[2 * link], program[(2 * link) + 1]) : (Form.One * 3, Form.One * 4);
            Form length = program.Own();
            program.Cone(Links, length, link > 0 ? x - program[(2 * link) - 2] : x, link > 0 ? y - program[(2 * link) - 1] : y);
            if (link == Links / 2)
            {
                program.Zero(1, x - (y * 2) - Form.One, default, default);
            }

            program.Cost = length;
            program.Close();
        }

        using Solver solver = Strips.Emulating(width, 1);
        Solution found = InteriorPoint.Solve(solver.Launcher, program, 1e-6, Strips.Cancellation).Solution;
        Point[] joints = [default,
            .. Enumerable.Range(0, Links - 1).Select(link => new Point(found[2 * link], found[(2 * link) + 1])), new(3, 4)];
        Check.Close(double.Hypot(2.6, 4.8), joints.Zip(joints[1..], (from, to) => (to - from).Length).Sum(), 1e-6);
    }

    private static (FlowField Flow, StressField Stress) Solve(string name)
    {
        (Foundation foundation, Vhm load) = Cases[name];
        Launcher launcher = StripBrackets.Solver.Launcher;
        PlaneFooting strip = ((BracketModel)foundation.RoughModel(launcher, Strips.Cancellation)).Problem.Strip;
        (Vhm held, Vhm scaled) = (strip.AtRest * -1, load * strip.Unit.Inverse);
        (FlowField flow, StressField stress) = On(FirstMesh.For(strip, scaled));
        return On(MeshRefiner.Refined(flow, stress, 1.6));

        (FlowField, StressField) On(TriangleMesh mesh)
        {
            (FlowProgram upper, AirySpace lower) = (new(new(mesh), held, scaled), new(mesh, held, scaled));
            return (upper.Space.FieldOf(InteriorPoint.Solve(launcher, upper.Program, 1e-3, Strips.Cancellation).Solution),
                lower.FieldOf(InteriorPoint.Solve(launcher, lower.Program, 1e-3, Strips.Cancellation).Solution));
        }
    }
}
