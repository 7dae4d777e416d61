using FastEnvelope;

using var solver = Solver.Create();
var envelope = solver.Envelope(new StripOnClay(width: 10, new Clay(su0: 5, gradient: 3)));

Capacity storm = envelope.Capacity(scaled: new Load(0, 50, 400), held: new Load(300, 0, 0));
Console.WriteLine($"{storm.Factor:F4} {storm.Mechanism} {storm.Kind}"); // 0.7946 brinch-hansen UpperBound

Surface surface = envelope.Surface(points: 100_000);
Console.WriteLine($"{surface.Triangles.Length} triangles"); // 199996 triangles
