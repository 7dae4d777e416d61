using System.Net;
using System.Text.Json;
using FastEnvelope.Cli.Files;
using FastEnvelope.Cli.Plots;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Reports;

/// <summary>The page that goes to a checker, in the order in which one reads it.</summary>
/// <param name="session">The run, with its problem and all that it has said.</param>
/// <param name="solver">The back end.</param>
/// <param name="findings">The verdict and the cases.</param>
/// <param name="envelope">That of the governing case, with its material factor.</param>
/// <param name="spatial">For six components, what that was sliced from.</param>
internal sealed class Report(Session session, Solver solver, Findings findings, Envelope envelope, SpatialEnvelope? spatial)
{
    private const string NotCovered =
        "Not covered: settlement, cyclic loading, any slope or perforation that the inputs do not give, and the strength of the "
            + "foundation's own structure where it is taken as rigid.";

    private readonly Page page = new();
    private readonly Foundation foundation = session.Problem!.Value.Foundation;

    public void Write(string title, TextWriter output)
    {
        string text = ProblemJson.Within(session.Problem!.Value.Text);
        using JsonDocument problem = JsonText.Parse(text);
        ProblemType type = Registry.Types.Single(known => known.Name == ProblemJson.TypeOf(text));
        page.Within("div", $"verdict {Names.Of(findings.Verdict)}", () =>
        {
            page.Text("h1", findings.Headline);
            page.Text("p", findings.Detail);
        });
        WriteIdentity(title);

        page.Text("h2", "Inputs");
        page.Text(
            "p", $"{type.Name}: {type.Meaning} "
                + $"{(foundation.Units is UnitSystem units ? $"Numbers are in {units.Force} and {units.Length}." : "The problem states no units.")}");
        InputTables inputs = new(page, foundation.Units);
        inputs.Write(problem.RootElement, type);
        FoundationPlot.Of(foundation).ToList().ForEach(chart => page.Picture("The foundation and its soil", chart.WriteSmall));
        page.Text("p", foundation.IsSpatial
            ? "Loads act at the "
                + (foundation is FootingGroup ? "origin of the layout, "
                    : foundation.Outline?.Shape == BaseShape.Polygon ? "origin of the outline, "
                    : "middle of the footing, ")
                + "at the mudline. V is positive down, and the others are right-handed with z up."
            : "V is positive down and H to the right. M is positive when it presses the right edge down.");
        WriteFactors();

        GoverningCase? governing = findings.Cases is [Finding worst, ..] ? new(page, solver, envelope, spatial, worst) : null;
        governing?.WriteSections();
        governing?.WriteMechanism(wasSaved: text != session.Problem.Value.Text);
        governing?.WriteFormula();
        SurfaceView view = new(envelope);
        string[] remarks = WriteCases();
        WriteWarnings(remarks, governing?.Omitted ?? [], view.HasSurface);
        WriteMethod();
        inputs.WriteAppendix();

        string[] parts = Resource("report.html").Split("/*inserted*/");
        string[] inserted = [WebUtility.HtmlEncode(title), view.ToJson(findings.Cases, session), page.ToString(),
            Resource("plotly.js"), Resource("report.js"), ""];
        output.Write(string.Concat(parts.Zip(inserted, string.Concat)));
    }

    private static string Resource(string name)
    {
        using StreamReader reader = new(typeof(Report).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static string Shown(SafetyFactors factors) =>
        string.Join(", ", new[] { factors.Bearing, factors.Sliding, factors.Overturning, factors.Material }.Select(factor =>
            factor ?? 1));

    private void WriteIdentity(string title) => page.Table("identity", ["project", title], new string[][]
    {
        ["date", $"{DateTimeOffset.Now:yyyy-MM-dd HH:mm zzz}"],
        ["version", $"FastEnvelope {typeof(Foundation).Assembly.GetName().Version!.ToString(3)}, on {Names.UsedBy(solver)}"],
        ["command", string.Join(' ', session.Arguments.Select(word =>
            word.Contains(' ', StringComparison.Ordinal) ? $"\"{word}\"" : word).Prepend("fastenvelope"))],
        ["checked by", ""],
    }.Select(cells => ("", cells.AsEnumerable())));

    private void WriteFactors()
    {
        if (findings.Basis is not DesignBasis basis)
        {
            return;
        }

        (SafetyFactors usual, bool isWhole) = (basis.Factors, foundation.IsLoadedWhole);
        page.Text("h2", "Factors");
        page.Table("inputs", ["check", "factor", "held", "scaled"], new string[][]
        {
            ["bearing", $"Fb = {usual.Bearing ?? 1}", "", $"Fb·V, {(foundation.IsDrained || isWhole ? "Fb" : "Fs")}·H, Fb·M"],
            ["sliding", $"Fs = {usual.Sliding ?? 1}", isWhole ? "V, if it presses" : "V, M", isWhole
                ? "Fs·H, Fs·M, and Fs·V if it pulls" : "Fs·H"],
            ["overturning", $"Fo = {usual.Overturning ?? 1}", isWhole ? "V, if it presses" : "V", isWhole
                ? "Fo·H, Fo·M, and Fo·V if it pulls" : "Fo·H, Fo·M"],
            ["material", $"Fm = {usual.Material ?? 1}", "", "divides every strength"],
        }.Select(cells => ("", cells.AsEnumerable())));
        page.Text("p", Sentences.Of(
            "A utilisation is one over the factor to failure on the scaled part, from the lower bound where there is one.",
            foundation.IsSpatial
                ? "H stands for Hx, Hy and T, and M for both moments. Bounds are narrowed only until a verdict is reached, so a "
                    + "clear pass may show more than its true utilisation."
                : null,
            basis.WeightPerArea > 0
                ? $"Every V below includes the footing's own weight: {basis.WeightPerArea} on each unit of area, or "
                    + $"{TerminalTable.Round(basis.WeightOf(foundation))}."
                : null,
            basis.SkirtThickness is double thickness
                ? $"The skirts are {thickness} thick. Their resistance is the adhesion on both faces, and 7.5·su and the "
                    + "overburden on the tip (API RP 2GEO), with no material factor."
                : null,
            basis.InstallationAdhesion is double adhesion ? $"They go in with an adhesion of {adhesion}." : null,
            basis.InstallationSoil is null ? null : "They go through the soil that the command names for installation.")!);
    }

    /// <summary>Gives the remarks, which the rows refer to by number.</summary>
    private string[] WriteCases()
    {
        string[] remarks = [.. findings.Cases.Select(item => item.Remark).OfType<string>().Distinct()];
        if (findings.Cases.Length == 0)
        {
            return remarks;
        }

        var scheme = LoadScheme.Of(foundation);
        SpatialAxis[] axes = foundation.IsSpatial ? Enum.GetValues<SpatialAxis>() : SpatialAxes.Usual;
        bool hasOwn = findings.Cases.Any(item => item.Case.Factors != default), holds = findings.Cases.Any(item =>
            item.Case.SpatialHeld != default);
        page.Text("h2", "Load cases, worst first");
        page.Table(
            "cases",
            [
                "case", "row", .. scheme.All.Select(at => Names.WithUnit(scheme.Names[at], scheme.Like(at), foundation)),
                .. hasOwn ? ["Fb, Fs, Fo, Fm"] : Array.Empty<string>(), .. findings.Headings, "outcome", "remark",
            ],
            findings.Cases.Select(item => (item.Verdict == Verdict.Pass ? "" : "fails", (IEnumerable<string>)
            [
                item.Case.Name, $"{item.Case.Line}",
                .. axes.Select(axis =>
                TerminalTable.Round(item.Case.Whole[axis]) + (item.Case.SpatialHeld[axis] != 0 ? "*" : "")),
                .. hasOwn ? [Shown(item.Check?.Factors ?? default)] : Array.Empty<string>(),
                .. item.Numbers.Select(number => $"{number:G4}"), item.Outcome, item.Remark is null
                ? ""
                : $"[{remarks.IndexOf(item.Remark) + 1}]",
            ])));
        page.Text("p", holds ? "* Held, wholly or in part, while the rest is scaled." : "");
        return remarks;
    }

    private void WriteWarnings(string[] remarks, List<string> omitted, bool hasSurface)
    {
        page.Text("h2", "Warnings and remarks");
        page.List(remarks.Select((remark, at) => $"[{at + 1}] {remark}").Concat(session.Warnings.Distinct()), "caution");
        int off = findings.Cases.Count(item => item.Case.IsOff(envelope));
        page.Text("h2", "Skipped or not plotted");
        page.List(
        [
            .. session.Notes.Where(IsOnSkipping).Distinct(), .. omitted,
            .. new[]
            {
                findings.Cases.Length > 1
                    ? $"The sections show the governing case alone. The other {findings.Cases.Length - 1} are in the table."
                    : null,
                findings.Cases.Length > 0 && !hasSurface ? "This method has no closed surface, so no case is plotted on one."
                    : null,
                off > 0 ? $"{off} cases lie off the slice, and are only projected on to the surface on the screen." : null,
            }.OfType<string>(),
        ]);
    }

    private static bool IsOnSkipping(string note) =>
        note.Contains(": skipped ", StringComparison.Ordinal) || note.Contains("not read", StringComparison.Ordinal);

    private void WriteMethod()
    {
        string capacities = string.Join(", ", Enum.GetValues<Axis>().Where(envelope.Covers)
            .Select(axis => $"{Names.Of(axis, envelope)} = {TerminalTable.Round(envelope.AxisCapacities[axis])}"));
        page.Text("h2", "Method and limits");
        page.List(
        [
            envelope.Kind switch
            {
                _ when spatial is not null =>
                    "Limit analysis in three dimensions, for rigid–plastic soil. A mechanism proves each upper bound "
                    + "and a stress field each lower bound, so the true capacity lies between them. A case passes only on "
                    + "its lower bound.",
                ResultKind.UpperBound => "Upper bound: the true capacity is the same or lower.",
                ResultKind.Exact => "Exact for the elements' yield surfaces: the upper and the lower bound meet.",
                ResultKind.Estimate => "Estimate: from mechanics, but proven neither high nor low.",
                _ => "Empirical: from a fit to tests, or from a code of practice.",
            },
            "Capacity under each component alone "
                + $"({Names.Of(envelope.Kind)}{(findings.Basis is null ? "" : ", with the material factor")}): {capacities}.",
            .. session.Notes.Where(note => !IsOnSkipping(note)).Distinct(),
            NotCovered,
        ]);
    }
}
