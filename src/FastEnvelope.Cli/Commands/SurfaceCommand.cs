using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

internal sealed class SurfaceCommand : LocusCommand
{
    private readonly SliceInput slice;

    public SurfaceCommand()
        : base("surface", "Write the whole failure surface.", 10_000, ".csv", ".json", ".npy", ".vtk", ".ply", ".stl") =>
        slice = new(this);

    protected override void Write(ParseResult parsed, Solver solver, Foundation foundation, int points, string format,
        OutputFile file)
    {
        Envelope envelope = slice.Build(parsed, solver, foundation);
        Surface outer = Noting(parsed, envelope.Surface(points, Session.Of(parsed)));
        LocusFile.Write(envelope, slice.InnerOf(parsed, envelope) is not Envelope inner
            ? [outer]
            : [outer, inner.Surface(points, Session.Of(parsed))], format, file);
    }
}
