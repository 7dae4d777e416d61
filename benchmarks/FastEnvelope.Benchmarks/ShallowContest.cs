using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.StripDrained;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using MathNet.Numerics.RootFinding;

namespace FastEnvelope.Benchmarks;

/// <summary>
/// The drained strip beside its own closed form under Math.NET's Broyden solver, and grillages beside a plain loop.
/// </summary>
internal sealed class ShallowContest : Contest
{
    private const double Friction = Math.PI / 6;
    private const double Cohesion = 1;
    private const double Weight = 2;

    private readonly double[] table = RuptureTable.Build(Friction, true, DrainedLaw.Deepest * ((Math.PI / 2) + Friction));
    private readonly Load[] loads;
    private readonly GrillageDesign[] designs;
    private readonly Sand[] soils;

    public ShallowContest()
    {
        // Within the limit eccentricities, which the root finder knows nothing of.
        Random random = new(1);
        loads = [.. Enumerable.Range(0, 10_000)
            .Select(_ => new Load(1, 0.25 * random.NextDouble(), 0.2 * (random.NextDouble() - 0.5)))];
        soils = [.. Enumerable.Range(0, 20_000).Select(_ => new Sand(28 + (10 * random.NextDouble()), 9))];
        designs = Array.ConvertAll(soils, sand => new GrillageDesign(
            random.Next(5, 150), 0.005, 0.01 + (0.05 * random.NextDouble()), 3, 0.06 * random.NextDouble(), sand,
            sand.FrictionAngle - 8));
    }

    public override string Name => "shallow";

    protected override void Round()
    {
        Envelope envelope = OneThread.Envelope(new DrainedStrip(1, new(Cohesion, 30, Weight)));
        (double[] ours, double[] theirs) = (new double[loads.Length], new double[loads.Length]);
        Time("drained", loads.Length, () => envelope.Factors(loads, ours));
        Time("Broyden", loads.Length, () => theirs = Array.ConvertAll(loads, load => Math.Min(Side(load, 1), Side(load, -1))), 1);
        RequireSame(theirs, ours, 1e-6, 0.99);

        (GrillageCapacity[] vector, GrillageCapacity[] scalar) =
            (new GrillageCapacity[designs.Length], new GrillageCapacity[designs.Length]);
        Time("grillage", designs.Length, () => OneThread.GrillageCapacities(designs, vector), 20);
        Time("loop", designs.Length, () => Loop(scalar), 20);
        RequireSame(scalar.Select(result => result.Governing), vector.Select(result => result.Governing), 1e-9);
    }

    protected override void Print()
    {
        Row("drained strip: a load", "drained", "Broyden", "Math.NET");
        Row("grillage: a design", "grillage", "loop", "scalar loop");
    }

    private double Side(Load load, double sign)
    {
        double carried = double.PositiveInfinity;
        double[] Misfit(double[] angles)
        {
            RuptureLine.Carry<Lane64, ItemRows<ArrayBuffer>>(
                TableRows.Of(table), angles[0], angles[1], out var cohesion, out var weight);
            VhmLanes<Lane64> total = (cohesion * Cohesion).Plus(Weight, weight);
            carried = total.V.Value;
            return [(total.H.Value / carried) - (sign * load.H), (total.M.Value / carried) - 0.5 + (sign * load.M)];
        }

        return Broyden.TryFindRoot(Misfit, [1.9 - (1.3 * sign * load.H), 0.1], 1e-7, 50, out _)
            ? carried
            : double.PositiveInfinity;
    }

    private void Loop(GrillageCapacity[] results)
    {
        for (int i = 0; i < designs.Length; i++)
        {
            ref GrillageDesign design = ref designs[i];
            (double n, double t, double z, double friction) = (design.Count, design.Thickness, design.Penetration,
                soils[i].FrictionAngle);
            (double sin, double cos) = Math.SinCos(friction * (Math.PI / 180));
            double tan = sin / cos;
            double nq = Math.Exp(Math.PI * tan) * (1 + sin) / (1 - sin);
            double weight = design.WeightCoefficient * (nq - 1) * tan;
            double tip = design.TipFactor ?? 0.136 * Math.Exp(0.182 * friction);
            double grip = (design.EarthPressure ?? 1.5 * (1 - sin)) * Math.Tan(design.InterfaceAngle * (Math.PI / 180));
            double a = 2 * grip / (design.Spacing - t);
            double head = (Math.Exp(a * z) - 1) / a;
            double breadth = ((n - 1) * design.Spacing) + t;
            double scale = soils[i].UnitWeight * design.Length;
            double outerTip = t * ((z * tip) + (weight * t / 2));
            results[i] = new(
                scale * ((breadth * ((breadth * weight / 2) + (z * nq * (1 + (1.2 * z / breadth * tan * (1 - sin) * (1 - sin))))))
                    + (grip * z * z)),
                scale * n * (outerTip + (grip * z * z)),
                scale * (((n - 1) * (design.Spacing - t) * (head - z)) + (grip * z * z)
                    + ((n - 2) * t * ((head * tip) + (weight * t / 2))) + (2 * outerTip)),
                scale * n * t * head * tip);
        }
    }
}
