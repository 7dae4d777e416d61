using System.CommandLine;

namespace FastEnvelope.Cli.Commands;

/// <summary>A command whose first argument is a problem file.</summary>
internal abstract class ProblemCommand : SolvingCommand
{
    protected ProblemCommand(string name, string description)
        : base(name, description) => Add(Problem);

    private Argument<string> Problem { get; } = new("PROBLEM") { Description = "The foundation and its soil, as JSON." };

    /// <summary>The file as it was read, with the layers of any table of soil, which standard input gives only once.</summary>
    protected string ProblemText { get; private set; } = "";

    /// <inheritdoc cref="Remarks.SizeVaries"/>
    protected virtual bool VariesSize => false;

    /// <inheritdoc cref="Remarks.GivesVerdict"/>
    protected virtual bool GivesVerdict(ParseResult parsed) => Require is not null && parsed.GetValue(Require) is not null;

    /// <summary>Builds the envelope, and tells the user what to know of it.</summary>
    protected static Envelope Build(ParseResult parsed, Solver solver, Foundation foundation)
    {
        Envelope envelope = solver.Envelope(foundation, Session.Of(parsed));
        foreach (string note in envelope.Notes)
        {
            Session.Of(parsed).Note(note);
        }

        return envelope;
    }

    /// <summary>Runs a step on a problem file, and names the file in any error.</summary>
    protected static T InFile<T>(string path, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InvalidInputException error)
        {
            throw new UsageException($"{path}: {error.Message}", error);
        }
    }

    protected string PathOf(ParseResult parsed) => parsed.GetRequiredValue(Problem);

    protected sealed override void Run(ParseResult parsed, Solver solver)
    {
        string path = parsed.GetRequiredValue(Problem);
        InFile(path, () =>
        {
            Remarks reading = Session.Of(parsed).Reading;
            (reading.GivesVerdict, reading.SizeVaries) = (GivesVerdict(parsed), VariesSize);
            var foundation = Foundation.FromJson(ProblemText = SoilInProblems.ReadProblem(path, reading));
            Session.Of(parsed).Problem = (foundation, ProblemText);
            Run(parsed, solver, foundation);
            return true;
        });

        if (IsAutomatic(parsed))
        {
            parsed.InvocationConfiguration.Output.Flush();
            Session.Of(parsed).Say($"back end {Names.UsedBy(solver)}");
        }
    }

    protected abstract void Run(ParseResult parsed, Solver solver, Foundation foundation);
}
