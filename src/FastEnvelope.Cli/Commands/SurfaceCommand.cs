using System.CommandLine;

namespace FastEnvelope.Cli.Commands;

internal sealed class SurfaceCommand() : LocusCommand("surface", "Write the whole failure surface.", 10_000)
{
    protected override FailureLocus Trace(ParseResult parsed, Envelope envelope, int points) => envelope.Surface(points);
}
