using FastEnvelope;
using FourMudmats;
using MathNet.Numerics.LinearAlgebra;

// A rigid template on four mudmats carries its weight, and is then pulled askew at one side until it collapses. Units are kN and
// m. Given the name of a saved envelope it opens that, and otherwise it builds one.
using var solver = Solver.Create();
SpatialEnvelope envelope = args.Length > 0
    ? solver.SpatialEnvelope(Foundation.FromJson(File.ReadAllText(args[0])))
    : solver.SpatialEnvelope(new FootingOnClay(BaseShape.Rectangle, 6, 12, new Clay(su0: 2, gradient: 1))).RefineEverywhere();
Vector<double> weight = Mudmat.VectorOf(new(V: 1600));
Vector<double> pull = Mudmat.VectorOf(new SpatialLoad(Hx: 0.8, Hy: 0.6).ActingAt(x: 0, y: 15, z: 12));
var elastic = SpatialStiffness.Diagonal(v: 2e4, hx: 1.5e4, hy: 1.5e4, mx: 6e5, my: 2e5, t: 6e5);

Console.WriteLine("surface,travel,pull,iterations");
foreach (EnvelopeSide side in Enum.GetValues<EnvelopeSide>())
{
    SpatialYieldSurface surface = envelope.YieldSurface(side);
    Mudmat[] mudmats = [.. from x in new[] { -10, 10 } from y in new[] { -15, 15 } select new Mudmat(surface, elastic, x, y)];
    Matrix<double> stiffness = mudmats.Select(mudmat => mudmat.Elastic).Aggregate((sum, next) => sum + next);
    Vector<double> motion = stiffness.Solve(weight), rate = stiffness.Solve(pull) / (pull * stiffness.Solve(pull));

    // Each step moves the point that is pulled. The plateau of the last ones is the collapse load.
    for (double travel = 0, stride = 0.002; travel < 20; stride *= 1.3)
    {
        (Vector<double> before, int iterations) = (motion, 0);
        (motion, travel) = (motion + (rate * stride), travel + stride);
        (double force, double misfit) = Iterate();
        for (; !(misfit < 1e-9); (force, misfit) = Iterate())
        {
            iterations += iterations < 300 ? 1 : throw new ArithmeticException($"No equilibrium at a travel of {travel}.");
        }

        Array.ForEach(mudmats, mudmat => mudmat.Commit());
        rate = (motion - before) / stride;
        Console.WriteLine($"{side},{travel:F4},{force:F5},{iterations}");
    }

    Vector<double> Unbalanced(Vector<double> at) => mudmats.Aggregate(weight, (rest, mudmat) => rest - mudmat.Resist(at).Load);

    // One step of Newton's method, with the travel prescribed. At a corner a polytope has no stiffness, so a little is added, and
    // the step is cut back to where the energy stops falling. It gives the pull, and the load out of balance over the weight.
    (double Force, double Misfit) Iterate()
    {
        Matrix<double> tangent = mudmats.Aggregate(1e-6 * stiffness, (sum, mudmat) => sum + mudmat.Resist(motion).Tangent);
        Vector<double> unbalanced = Unbalanced(motion), free = tangent.Solve(unbalanced), pulled = tangent.Solve(pull);
        double force = -(pull * free) / (pull * pulled), misfit = (unbalanced + (force * pull)).L2Norm() / weight[0];
        Vector<double> step = free + (force * pulled);
        (double low, double high) = (0, 1);
        for (int halving = 0; halving < 25 && misfit >= 1e-9 && low < 1; halving++)
        {
            double share = halving == 0 ? 1 : (low + high) / 2;
            (low, high) = (Unbalanced(motion + (share * step)) + (force * pull)) * step >= 0 ? (share, high) : (low, share);
        }

        motion += misfit < 1e-9 ? 0 * step : high * step;
        return (force, misfit);
    }
}
