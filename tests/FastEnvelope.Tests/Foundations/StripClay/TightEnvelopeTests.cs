using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Triangles;

namespace FastEnvelope.Tests.Foundations.StripClay;

public sealed class TightEnvelopeTests
{
    [Theory]
    [MemberData(nameof(TightStrips.Names), MemberType = typeof(TightStrips))]
    public void TheIndexFindsWhatAScanOfEveryHalfSpaceDoes(string name)
    {
        Envelope envelope = TightStrips.Named(name);
        Cut[] sides = ((PolytopeModel)envelope.Model).Polytope.Images();
        Load[] loads = TightStrips.Loads(envelope, 1500);
        foreach (Load held in new[] { default, default(Load).Plus(0.9 * envelope.Capacity(loads[0]).Factor, loads[0]) })
        {
            foreach ((Load load, Capacity result) in loads.Zip(envelope.CapacitiesOf(loads, [held])))
            {
                double least = sides.Where(side => side.Velocity.Dot(load.ToVhm()) > 0)
                    .Min(side => (side.Dissipation - side.Velocity.Dot(held.ToVhm())) / side.Velocity.Dot(load.ToVhm()));
                Assert.Equal(CapacityStatus.Ok, result.Status);
                Check.AtMost(least * (1 + 1e-10), result.Factor, result);
                Check.AtLeast(
                    StripMechanisms.ClosedForm.Contains(result.Mechanism) ? 0 : least * (1 - 1e-10), result.Factor, result);
            }
        }
    }

    [Theory]
    [MemberData(nameof(TightStrips.Names), MemberType = typeof(TightStrips))]
    public void SurfacesAndSectionsAreConvexWithOutwardNormals(string name)
    {
        Envelope envelope = TightStrips.Named(name);
        FailureLocus[] loci = [envelope.SurfaceOf(400), envelope.SectionOf(Axis.V, envelope.AxisCapacities.V / 3, 60)];
        foreach (FailureLocus locus in loci)
        {
            Load[] points = locus.Points.ToArray();
            foreach ((Load point, Velocity normal) in points.Zip(locus.Normals.ToArray()))
            {
                Check.AtMost(
                    point.Work(normal) + (1e-6 * envelope.AxisCapacities.V), points.Max(other => other.Work(normal)), point);
            }
        }

        Assert.Equal(CapacityStatus.ZeroLoad, envelope.Capacity(default).Status);
        Assert.Equal(
            CapacityStatus.HeldLoadFails, envelope.Capacity(default, new(envelope.AxisCapacities.V * 1.0001, 0, 0)).Status);
    }

    [Fact]
    public void BuildingReportsProgressAndCanBeCancelled()
    {
        List<double> shares = [];
        StripOnClay quick = new(1, new(1, 2), StripMechanisms.Tight) { Effort = new(2, 3, 8, 3) };
        Strips.Solver.Envelope(quick, new Observer(shares.Add), Strips.Cancellation);
        Assert.Equal(shares.Order(), shares);
        Assert.Contains(shares, share => share is > 0.2 and < 0.9);
        Assert.Equal(1, shares[^1]);

        using CancellationTokenSource source = new();
        Observer stopper = new(share =>
        {
            Check.AtMost(0.3, share);
            if (share > 0.1)
            {
                source.Cancel();
            }
        });
        Assert.ThrowsAny<OperationCanceledException>(
            () => Strips.Solver.Envelope(Strips.Unit(2, StripMechanisms.Tight), stopper, source.Token));
    }

    [Fact]
    public void TheCertifierRefusesAFoldedMeshAndABaseThatLeavesTheFooting()
    {
        Kernels.Soil.Ground ground = new([new(0, 9, 1, 0)], 1, true);
        FieldLayout layout = new(FanMesh.Lay(MeshPlan.Whole(ground)[0], 8, 3, ground), ground);
        FieldTrial[] trials = [.. Enumerable.Range(0, FieldSearch.Group).Select(_ => new FieldTrial(layout, new(1, 0, 0), null))];
        FieldSearch.Run(Hardware.OpenProcessor(Backend.V128, 1), trials, 1, default);
        Footing bonded = new(new(new(ground.Strata), new([new(0, 9, 0, 0)])), PlanCells.Strip);
        StreamCertifier certifier = new(new(bonded, 1, 1));
        Cut sound = Assert.NotNull(certifier.Certify(trials[0].ToFlow(), 0));
        Check.AtLeast(2 + Math.PI, sound.Dissipation / sound.Velocity.V);

        int[] corners = layout.Mesh.Triangles[0];
        (trials[1].Points[corners[0]], trials[1].Points[corners[1]]) =
            (trials[1].Points[corners[1]], trials[1].Points[corners[0]]);
        trials[2].Velocity *= 1.01;
        trials[3].Unknowns[layout.Count / 2] = double.NaN;
        Assert.All(trials[1..4], trial => Assert.Null(certifier.Certify(trial.ToFlow(), 0)));

        // A base that can lift is slowed to the soil's speed, which must not hide a speed that is no number.
        ground = new([new(0, 9, 1, 0)], 1, false);
        certifier = new(new(bonded with { Opens = true }, 1, 1));
        layout = new(FanMesh.Lay(MeshPlan.Whole(ground)[0], 8, 3, ground), ground);
        trials = [.. trials.Select(_ => new FieldTrial(layout, new(1, 0, 0), null))];
        FieldSearch.Run(Hardware.OpenProcessor(Backend.V128, 1), trials, 1, default);
        Assert.NotNull(certifier.Certify(trials[0].ToFlow(), 0));
        trials[0].Velocity += new Kernels.Algebra.Vhm(double.NaN, 0, 0);
        Assert.Null(certifier.Certify(trials[0].ToFlow(), 0));
    }

    [Fact]
    public void ALayeredStripStandsInASystem()
    {
        StripOnClay strip = new(10, new([new(0, 2, 15), new(2, 60, 5, 90)]));
        Envelope pair = new FoundationSystem(new(strip, -30), new(strip, 30)).Envelope();
        Check.Close(2 * strip.Envelope().AxisCapacities.V, pair.AxisCapacities.V, 1e-5);
        Check.Close(2 * 150, pair.AxisCapacities.H, 1e-5);
    }

    [Fact]
    public void NotesNameTheInterfaceAndHowHighABoundCanBe()
    {
        Assert.Matches(
            @"is rough and carries tension\. At kB/su0 = 6 .+ \d+ % above .+""tight""", Assert.Single(Strips.Of(6).Notes));
        Assert.Equal(["The base is rough and carries tension.", ResultWarnings.TwoBounds],
            TightStrips.Named("rising").Notes.Take(2));
        Assert.Contains("The base has an adhesion of 0.5 and takes no tension.", TightStrips.Named("seam").Notes);
    }

    [Theory]
    [InlineData("""{"type": "strip-clay", "width": 1, "soil": {"su0": 1}, "adhesion": 0.5}""", "adhesion", "tight")]
    [InlineData("""{"type": "strip-clay", "width": 1, "soil": {"su0": 1}, "tension": false}""", "tension", "tight")]
    [InlineData(
        """{"type": "strip-clay", "width": 1, "soil": {"su0": 1}, "mechanisms": "tight", "adhesion": 1.1}""",
        "adhesion",
        "0 to 1")]
    [InlineData(
        """{"type": "rectangle-clay", "width": 1, "length": 2, "soil": {"su0": 1}, "mechanisms": "tight"}""",
        "mechanisms",
        "strip")]
    [InlineData(
        """{"type": "strip-clay", "width": 900, "soil": {"layers": [{"top": 0, "bottom": 1, "su": 1}]}}""", "soil", "hundredth")]
    [InlineData(
        """{"type": "strip-clay", "width": 1, "soil": {"layers": [{"top": 0, "bottom": 1, "su": 1}]}, "mechanisms": ["scoop"]}""",
        "mechanisms",
        "green")]
    public void WhatASetCannotHonourIsRefused(string json, string field, string saying) =>
        Check.Refused(field, saying, () => Foundation.FromJson(json));
}
