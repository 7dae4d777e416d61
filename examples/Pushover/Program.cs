using FastEnvelope;
using MathNet.Numerics.LinearAlgebra;
using Pushover;

// A portal frame on two strip footings carries its weight, and is then pushed at its top left corner. Units are kN and m.
const double Weight = 900;
const int Pushed = 6;
using var solver = Solver.Create(new() { Threads = 1 });
StripOnClay strip = new(width: 10, new Clay(su0: 5, gradient: 3));
YieldSurface surface = solver.Envelope(strip).YieldSurface();
Footing[] footings = [.. Enumerable.Range(0, 2).Select(node => new Footing(surface, new(VV: 2e4, HH: 1e4, MM: 4e5), node))];

Matrix<double> frame = PortalFrame.Stiffness();
Vector<double> weight = Vector<double>.Build.Dense(PortalFrame.Freedoms, freedom => freedom is 7 or 10 ? -Weight / 2 : 0);
Vector<double> displacements = Vector<double>.Build.Dense(PortalFrame.Freedoms);
Vector<double> rate = displacements.Clone();
double push = 0;
Console.WriteLine("sway,push,residuals");
for (double sway = 0, stride = 0; sway < 2; stride = 0.001 + (0.15 * sway), sway += stride)
{
    Vector<double> before = displacements;
    displacements += rate * stride;
    displacements[Pushed] = sway;
    List<double> residuals = [];
    do
    {
        residuals.Add(residuals.Count < 30 ? Iterate() : throw new ArithmeticException($"No equilibrium at a sway of {sway}."));
    }
    while (!(residuals[^1] < 1e-8));

    Array.ForEach(footings, footing => footing.Commit());
    rate = stride > 0 ? (displacements - before) / stride : rate;
    Console.WriteLine($"{sway:F4},{push:F5},{string.Join(' ', residuals.Select(residual => $"{residual:0.0e0}"))}");
}

FoundationSystem system = new(new Element(strip, x: -PortalFrame.Span / 2), new Element(strip, x: PortalFrame.Span / 2));
Capacity rigid = solver.Envelope(system).Capacity(scaled: new(0, 1, PortalFrame.Height), held: new(Weight, 0, 0));
Console.WriteLine($"capacity,{rigid.Factor:F5}");

// One step of Newton's method, with the sway prescribed. It gives the force that was out of balance, over the weight.
double Iterate()
{
    (Vector<double> unbalanced, Matrix<double> tangent) = (weight - (frame * displacements), frame.Clone());
    foreach ((Vector<double> forces, Matrix<double> stiffness) in footings.Select(footing => footing.Resist(displacements)))
    {
        (unbalanced, tangent) = (unbalanced - forces, tangent + stiffness);
    }

    (push, unbalanced[Pushed]) = (-unbalanced[Pushed], 0);
    tangent.ClearRow(Pushed);
    tangent[Pushed, Pushed] = 1;
    displacements += tangent.Solve(unbalanced);
    return unbalanced.L2Norm() / Weight;
}
