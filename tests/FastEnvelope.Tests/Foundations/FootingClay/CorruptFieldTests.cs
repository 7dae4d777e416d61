using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Refining;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Tests.Foundations.FootingClay;

/// <summary>
/// A certifier must refuse a damaged field, or give a bound that the sound field of the other kind still allows.
/// </summary>
public sealed class CorruptFieldTests
{
    private static readonly double[] Blows = [double.NaN, double.PositiveInfinity, 1e200, 1e18, -3, 0.1, 1e-7];

    public static TheoryData<string> Names =>
        ["square", "block", "lifting", "smooth", "skirts on a crust", "bucket that is twisted", "circle with friction"];

    [Theory]
    [MemberData(nameof(Names))]
    public void ADamagedStressFieldProvesNothingFalse(string name)
    {
        (VelocityProof mechanism, StressProof sound) = Solve(name);
        StressCertifier certifier = new(Footings.Solver.Launcher, CellsOf(name), sound.Field.Basis);
        void Expect(Matrix[] field, object how)
        {
            if (certifier.Certify(field) is var (safe, _))
            {
                Check.AtMost(mechanism.Cut.Dissipation, safe.Load.Dot(mechanism.Cut.Motion), how);
            }
        }

        foreach (double scale in new[] { 0, 1.5e-9, 1e-7, 1e-3, -1, 7, 1e120 })
        {
            Expect(Array.ConvertAll(sound.Field.Coefficients, component => scale * component), scale);
        }

        Random random = new(1);
        for (int trial = 0; trial < 4 * Blows.Length; trial++)
        {
            Matrix[] field = Array.ConvertAll(sound.Field.Coefficients, component => component.Copy());
            (double[] values, double blow) = (field[random.Next(field.Length)].Values, Blows[trial % Blows.Length]);
            values[random.Next(values.Length)] += blow;
            Expect(field, trial);
            Assert.True(Math.Abs(blow) < 1e6 || certifier.Certify(field) is null, $"{trial}");
        }

        Assert.Null(certifier.Certify(Array.ConvertAll(sound.Field.Coefficients, component => 2e-9 * component)));
        SixVector again = certifier.Certify(sound.Field.Coefficients)!.Value.Load.Load;
        Check.AtMost(1e-8 * again.Largest, (again - sound.Safe.Load).Largest);
    }

    [Fact]
    public void AStrayForceJustOverRoundingIsRefused()
    {
        StressProof sound = Solve("square").Stress;
        Matrix[] field = Array.ConvertAll(sound.Field.Coefficients, component => component.Copy());
        StressCertifier certifier = new(Footings.Solver.Launcher, CellsOf("square"), sound.Field.Basis);
        Assert.NotNull(certifier.Certify(field));

        // A shear of this size everywhere acts on the grid's bottom too, where there must be none.
        for (int at = 0; at < field[3].Values.Length; at++)
        {
            field[3].Values[at] += 2e-11 * sound.Safe.Load.Largest;
        }

        Assert.Null(certifier.Certify(field));
    }

    [Theory]
    [InlineData(0.01, 40)]
    [InlineData(4, -39.9)]
    public void ASteepLineIsTurnedSoThatItsCoefficientsNeedNoClamp(double atTop, double gradient)
    {
        Kernels.Soil.Stratum steep = new(1, 1.1, atTop, gradient), turned = steep.NotNegativeOver(0.8, 1.3);
        Assert.All([0.8, 1.3], depth => Check.AtLeast(0.004, turned.Extended(depth)));
        Assert.All([1, 1.1], depth => Assert.InRange(turned.Extended(depth), 0.01 - 1e-12, steep.Extended(depth) + 1e-12));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ADamagedMechanismProvesNothingFalse(string name)
    {
        (VelocityProof sound, StressProof stress) = Solve(name);
        VelocityCertifier certifier = new(Footings.Solver.Launcher, CellsOf(name), sound.Field.Basis, parts: 1);
        SafeLoad[] carried =
            [stress.Safe, .. FootingBounds.Of(new FootingScale(Footings.Named(name).Footing.Body).Shape).SafeLoads];
        int refused = 0;
        void Expect(Matrix[] field, SixVector motion, object how)
        {
            Cut? cut = certifier.Certify(field, motion)?.Cut;
            refused += cut is null ? 1 : 0;
            Assert.All(cut is null ? [] : carried, safe =>
                Check.AtMost(cut!.Value.Dissipation, safe.Load.Dot(cut.Value.Motion), how));
        }

        Matrix[] Times(double scale) => Array.ConvertAll(sound.Field.Coefficients, component => scale * component);
        for (int axis = 0; axis < SixVector.Count; axis++)
        {
            foreach (double added in new[] { 0.05, 100, 1e12, double.NaN })
            {
                Expect(Times(1), sound.Cut.Motion + (SixVector.Along(axis) * added), (axis, added));
            }
        }

        // Free sliding at a huge speed must not excuse a footing that sinks through soil at rest.
        Expect(Times(0), new(1, 1e12, 0, 0, 0, 0), "at rest");
        Random random = new(1);
        for (int trial = 0; trial < 2 * Blows.Length; trial++)
        {
            Matrix[] field = Times(1);
            double[] values = field[random.Next(field.Length)].Values;
            values[random.Next(values.Length)] += Blows[trial % Blows.Length];
            Expect(field, sound.Cut.Motion, trial);
        }

        Check.AtLeast(15, refused);
        Assert.NotNull(certifier.Certify(Times(1), sound.Cut.Motion));
    }

    [Fact]
    public void ASafeLoadBeyondACutIsAnErrorAndNoGapOfZero()
    {
        SpatialEnvelope stored = WholeEnvelopeTests.Stored;
        var footing = (FootingOnClay)stored.Foundation;
        SavedProofs doubled = footing.Saved! with
        {
            SafeLoads = [.. footing.Saved!.SafeLoads.Select(safe => SavedLoad.Of(safe.Load * 2, safe.RestsOnRock))],
        };
        string file = doubled.Write(footing, new FootingRows(new FootingScale(footing.Body)));
        SpatialEnvelope opened = Footings.Solver.SpatialEnvelope(Foundation.FromJson(file), Strips.Cancellation);
        Assert.Contains("above an upper bound", Assert.Throws<ArithmeticException>(() => opened.Capacity(new(1))).Message,
            StringComparison.Ordinal);
    }

    private static Footing CellsOf(string name) => new FootingScale(Footings.Named(name).Footing.Body).Footing;

    private static (VelocityProof Mechanism, StressProof Stress) Solve(string name)
    {
        (FootingOnClay footing, SpatialLoad load) = Footings.Named(name);
        FootingScale scale = new(footing.Body);
        SpatialRay ray = scale.RayOf(load, default);
        using GridSolver grids =
            new(Footings.Solver.Launcher, FootingBounds.Of(scale.Shape), keepsFields: false, Strips.Cancellation);
        MechanismGuide guide = grids.LocateMechanism(ray, rounds: 1);
        return (grids.Upper(ray, guide, GridSolver.Coarse)!, grids.Lower(ray, guide, 0.35)!);
    }
}
