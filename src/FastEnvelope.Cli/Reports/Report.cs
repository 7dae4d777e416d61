using System.Text.Json.Nodes;
using FastEnvelope.Cli.Files;
using FastEnvelope.Cli.Loads;
using FastEnvelope.Cli.Plots;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Reports;

/// <summary>
/// Fills the page with its data. The script sets every name as text, and the JSON writer escapes angle brackets.
/// </summary>
internal sealed class Report(Envelope envelope, string title, string file, double required)
{
    private const int SurfacePoints = 6000;
    private const int Sections = 21;
    private const int SectionPoints = 180;
    private const int LongestInput = 20_000;

    private const string BothBounds =
        "Both bounds are proved: the true capacity lies between them. A case passes only on its lower bound.";

    private readonly LoadScheme scheme = LoadScheme.Of(envelope.Foundation);
    private readonly List<string> mechanisms = [];
    private readonly string problem = ProblemJson.Within(file);

    public void Write(List<LoadCase> cases, Capacity[] results, TextWriter output, Session session)
    {
        bool hasSurface = envelope.Covers(Axis.V) && envelope.Covers(Axis.M)
            && double.IsFinite(envelope.AxisCapacities.V + envelope.Range(Axis.M).Greatest);
        (double least, double most) = envelope.Range(Axis.V);
        double[] levels = !hasSurface ? envelope.Covers(Axis.M) && !envelope.Covers(Axis.V) ? [0] : []
            : [.. Enumerable.Range(0, Sections).Select(i => double.Lerp(least, most, (i + 0.5) / Sections))
                .Concat(cases.Select(item => item.Within(envelope).V).Distinct().Take(Sections).Where(v => v > least && v < most))
                .Distinct()
                .Order()];
        JsonObject data = new()
        {
            ["title"] = title,
            ["problem"] = problem.Length > LongestInput ? problem[..LongestInput] + "…" : problem,
            ["method"] = Method(),
            ["kind"] = envelope.Inner is null ? Meaning(envelope.Kind) : BothBounds,
            ["notes"] = List(
                envelope.Notes.Concat(session.Warnings).Concat(results.Select(result => result.Warning).OfType<string>())
                    .Distinct(),
                note => note),
            ["axes"] = List(Enum.GetValues<Axis>(), axis => Names.WithUnit(axis, envelope)),
            ["level"] = Names.Of(Axis.V, envelope),
            ["numbers"] = List(
                scheme.All.Select(at => Names.WithUnit(scheme.Names[at], scheme.Like(at), envelope.Foundation))
                    .Concat(envelope.Inner is null ? ["factor"] : ["lower bound", "upper bound"]),
                heading => heading),
            ["required"] = required,
            ["capacities"] = string.Join(", ",
                Enum.GetValues<Axis>().Zip([envelope.AxisCapacities.V, envelope.AxisCapacities.H, envelope.AxisCapacities.M])
                .Where(pair => envelope.Covers(pair.First))
                .Select(pair => $"{Names.Of(pair.First, envelope)} = {TerminalTable.Round(pair.Second)}")),
            ["palette"] = List(Chart.Palette, colour => colour),
            ["surface"] = hasSurface ? Mesh(envelope.Surface(SurfacePoints, session)) : null,
            ["inner"] = hasSurface && envelope.Inner is not null ? Mesh(envelope.Inner.Surface(SurfacePoints, session)) : null,
            ["sections"] = List(levels, Curves),
            ["cases"] = List(cases.Zip(results).OrderBy(item => item.Second.Factor), item => Row(item.First, item.Second)),
            ["mechanisms"] = List(mechanisms, name => name),
        };
        string[] parts = Resource("report.html").Split("/*inserted*/");
        output.Write(
            parts[0] + Resource("plotly.js") + parts[1] + data.ToJsonString() + parts[2] + Resource("report.js") + parts[3]);
    }

    private static string Resource(string name)
    {
        using StreamReader reader = new(typeof(Report).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);

    private static string Meaning(ResultKind kind) => kind switch
    {
        ResultKind.UpperBound => "Upper bound: the true capacity is the same or lower.",
        ResultKind.Exact => "Exact for the elements' yield surfaces: the upper and the lower bound meet.",
        ResultKind.Estimate => "Estimate: from mechanics, but proven neither high nor low.",
        _ => "Empirical: from a fit to tests, or from a code of practice.",
    };

    private string Method()
    {
        string type = ProblemJson.TypeOf(problem);
        string? meaning = (string?)JsonNode.Parse(ProblemFile.Schema())!["$defs"]![type]?["properties"]!["type"]!["description"];
        return $"{type}: {meaning} Results are unfactored, in "
            + $"{envelope.Foundation.Units?.ToString() ?? "the units of the input"}. "
            + (envelope.Foundation.IsSpatial
                ? "V is positive down, and the others are right-handed with z up. Cases are plotted along the slice's three axes."
                : "V is positive down, and M presses the right edge down.");
    }

    private JsonObject Row(LoadCase item, Capacity result) => new()
    {
        ["name"] = item.Name,
        ["load"] = item.Within(envelope) is var load ? new JsonArray(load.V, load.H, load.M) : null,
        ["off"] = item.IsOff(envelope),
        ["factor"] = (envelope.Inner is null ? "" : $"{TerminalTable.Round(result.LowerBound ?? 0)} to ")
            + TerminalTable.Round(result.Factor),
        ["fails"] = CapacityColumns.Judged(result, envelope.Foundation) < required,
        ["warning"] = result.Warning ?? "",
        ["cells"] = List(
            (envelope.Inner is null ? SpatialAxes.Usual : Enum.GetValues<SpatialAxis>()).Select(axis => item.Whole[axis])
                .Concat(envelope.Inner is null ? [result.Factor] : [result.LowerBound ?? 0, result.Factor])
                .Select(TerminalTable.Round)
                .Concat([item.SpatialHeld == default ? "all" : "part", result.Mechanism?.Name ?? "", Names.Of(result.Status)]),
            cell => cell),
    };

    private JsonObject Points(FailureLocus locus) => new()
    {
        ["v"] = List(locus.Points, point => (float)point.V),
        ["h"] = List(locus.Points, point => (float)point.H),
        ["m"] = List(locus.Points, point => (float)point.M),
        ["mechanism"] = List(locus.Mechanisms, mechanism =>
        {
            mechanisms.AddRange(mechanisms.Contains(mechanism.Name) ? [] : [mechanism.Name]);
            return mechanisms.IndexOf(mechanism.Name);
        }),
    };

    private JsonObject Mesh(Surface surface)
    {
        JsonObject mesh = Points(surface);
        (mesh["i"], mesh["j"], mesh["k"]) = (List(surface.Triangles, face => face.A), List(surface.Triangles, face => face.B),
            List(surface.Triangles, face => face.C));
        return mesh;
    }

    private JsonObject Curves(double level)
    {
        JsonObject curve = Curve(envelope.Section(Axis.V, level, SectionPoints));
        curve["inner"] = envelope.Inner?.Range(Axis.V) is var (least, most) && level > least && level < most
            ? Curve(envelope.Inner.Section(Axis.V, level, SectionPoints))
            : null;
        return curve;
    }

    private JsonObject Curve(Section section)
    {
        JsonObject curve = Points(section);
        (curve["at"], curve["sides"]) = (section.Value, List(SectionPlot.Sides(section), side => List(side, i => i)));
        return curve;
    }
}
