using System.CommandLine;

namespace FastEnvelope.Cli.Commands;

/// <summary>A command that takes <c>--backend</c>, <c>--device</c> and <c>--threads</c>.</summary>
internal abstract class SolvingCommand : Command
{
    private readonly Option<string> backend = new("--backend")
    {
        Description = "Where the kernels run. The default, auto, takes the widest vectors, and a GPU where that pays.",
        HelpName = string.Join('|', Names.Backends),
    };

    private readonly Option<string> threads = new("--threads")
    {
        Description = "The most threads to use. The default is one for each core.",
        HelpName = "N",
    };

    private readonly Option<string> device = new("--device")
    {
        Description = "Which of the back end's devices, as 'devices' numbers them. The default is the first usable one.",
        HelpName = "N",
    };

    protected SolvingCommand(string name, string description)
        : base(name, description)
    {
        Add(backend);
        Add(device);
        Add(threads);
        SetAction(parsed =>
        {
            using Solver solver = CreateSolver(parsed);
            Run(parsed, solver);
            if (solver.GpuFault is string fault)
            {
                Session.Of(parsed).Warn($"{fault} The work was finished on the processor, and the results are complete.");
            }

            return 0;
        });
    }

    /// <summary>Whether a GPU's transfers are timed apart.</summary>
    protected virtual bool Profiles => false;

    /// <summary>The factor that results are held to, which their warnings depend on.</summary>
    protected Option<string>? Require { get; init; }

    /// <summary>The file for a proof, for which the solver must keep its fields.</summary>
    protected Option<string>? ProofPath { get; init; }

    protected bool IsAutomatic(ParseResult parsed) => parsed.GetValue(backend) is null or "auto";

    protected abstract void Run(ParseResult parsed, Solver solver);

    private Solver CreateSolver(ParseResult parsed)
    {
        string name = parsed.GetValue(backend) ?? "auto";
        int chosen = Array.IndexOf(Names.Backends, name);
        if (chosen < 0)
        {
            throw new UsageException($"--backend: '{name}' is unknown; it must be one of {string.Join(", ", Names.Backends)}.");
        }

        try
        {
            return Solver.Create(new()
            {
                Backend = (Backend)chosen,
                Device = parsed.WholeNumber(device),
                Threads = parsed.WholeNumber(threads),
                Profile = Profiles,
                KeepsFields = ProofPath is not null && parsed.GetValue(ProofPath) is not null,
                RequiredFactor = Math.Max(Require is null ? 1 : parsed.Positive(Require) ?? 1, 1),
            });
        }
        catch (InvalidInputException error)
        {
            string given = error.Field == "backend" ? $" {name}" : "";
            throw new UsageException($"--{error.Field}{given}: {error.Reason}", error);
        }
    }
}
