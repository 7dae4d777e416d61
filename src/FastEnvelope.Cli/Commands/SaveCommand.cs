using System.CommandLine;
using FastEnvelope.Cli.Design;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

internal sealed class SaveCommand : ProblemCommand
{
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The file to write, as JSON.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly GapInput gap;

    public SaveCommand()
        : base("save", "Build an envelope once, into a file that every command opens in place of the problem.")
    {
        Add(output);
        gap = new(this, "the gap to aim for, in six components in 95 % of directions, as a percentage of the lower bound.");
    }

    /// <summary>
    /// A saved envelope keeps the layers and no warning, so a guess in them would reach a later verdict unseen.
    /// </summary>
    protected override bool GivesVerdict(ParseResult parsed) => true;

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        OutputFile.RequireText(parsed.GetValue(output), output.Name, ".json");

        // Opened first, so that a bad path does not waste the search.
        using var file = OutputFile.Create(parsed.GetRequiredValue(output), [PathOf(parsed), .. Session.Of(parsed).SoilTables]);
        RefineOptions options = gap.Read(parsed, foundation);
        if (foundation.IsSpatial)
        {
            SaveWhole(Session.Of(parsed), solver, foundation, options, file.Writer);
        }
        else
        {
            Envelope envelope = new Bracketing(Session.Of(parsed), solver, options).Whole(foundation);
            envelope.Notes.ToList().ForEach(Session.Of(parsed).Note);
            envelope.Save(file.Writer);
        }

        file.Commit();
    }

    private static void SaveWhole(Session session, Solver solver, Foundation foundation, RefineOptions options, TextWriter writer)
    {
        SpatialEnvelope whole = Session.UntilInterrupted(cancellation =>
            solver.SpatialEnvelope(foundation, cancellation).RefineEverywhere(options, session, cancellation));
        whole.Notes.ToList().ForEach(session.Note);
        if (whole.Accuracy!.Value.Gap > options.Gap)
        {
            session.Warn("the limit on work came before the gap that --within asks. Both bounds still hold. --effort raises the "
                + "limit.");
        }

        whole.Save(writer);
    }
}
