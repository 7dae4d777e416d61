using FastEnvelope;
using VerticalCut;

// Give a back end, such as Cuda or V256, to choose one.
const double Height = 8, Su = 30;
CustomFoundation cut = new SlipCircle(Height, Su).ToFoundation();
Console.WriteLine($"faults: {cut.Check().Count}");

using var solver = Solver.Create(
    new() { Backend = args.Length > 0 ? Enum.Parse<Backend>(args[0], ignoreCase: true) : Backend.Auto });
Envelope envelope = solver.Envelope(cut);
Capacity weight = envelope.Capacity(new(1, 0, 0));
Console.WriteLine(
    $"stability number: {weight.Factor * Height / Su:F2}, with angles of {weight.Parameters[0]:F1} and {weight.Parameters[1]:F1}");

Capacity crane = envelope.Capacity(scaled: new(0, 0, 1), held: new(8, 0.8, 0));
Console.WriteLine($"pressure on the crest, in an earthquake of 0.1 g: {crane.Factor:F1}");
Console.WriteLine($"surface: {envelope.Surface(2000).Triangles.Length} triangles");
