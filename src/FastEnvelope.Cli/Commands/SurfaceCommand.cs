using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

internal sealed class SurfaceCommand()
    : LocusCommand("surface", "Write the whole failure surface.", 10_000, ".csv", ".json", ".npy", ".vtk", ".ply", ".stl")
{
    protected override void Write(
        ParseResult parsed, Solver solver, Foundation foundation, int points, string format, OutputFile file) =>
        LocusFile.Write(
            Noting(parsed, Build(parsed, solver, foundation).Surface(points, Session.Of(parsed))), format, file,
                foundation.Units);
}
