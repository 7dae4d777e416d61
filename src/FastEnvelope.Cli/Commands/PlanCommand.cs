using System.CommandLine;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class PlanCommand : ProblemCommand
{
    private readonly Option<string> vertical;
    private readonly Option<string> height;
    private readonly Option<string> direction;
    private readonly Option<string> points;
    private readonly TableOutput output;

    public PlanCommand()
        : base("plan", "Give a system's horizontal capacity in each direction in plan: the Hx-Hy diagram.")
    {
        height = this.AddOption("--height", "Z", "The height of the horizontal load above the mudline.", required: true);
        vertical = this.AddOption("--vertical", "V", "The vertical load, held at the origin. The default is 0.");
        direction = this.AddOption("--direction", "DEGREES", "One direction, from +x towards +y, in place of the whole diagram.");
        points = this.AddOption("--points", "N", "How many directions. The default is 360.");
        output = new(this, draws: true);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        int count = parsed.Count(points, 360, 1, 10_000);
        double[] directions = parsed.Number(direction) is double one
            ? [one]
            : [.. Enumerable.Range(0, count).Select(i => 360.0 * i / count)];
        IReadOnlyList<PlanCapacity> diagram =
            Build(parsed, solver, foundation).Plan(directions, parsed.Number(vertical) ?? 0, parsed.Number(height) ?? 0);
        if (parsed.Number(vertical) is null && diagram.All(row => row.Capacity == 0))
        {
            Session.Of(parsed).Note("Without a vertical load it carries nothing. Give --vertical.");
        }

        string[] header = ["direction", "capacity", "Hx", "Hy", "in_plane", "in_plane_Hx", "in_plane_Hy", "failure_direction",
            "kind", "status"];
        output.Write(parsed, [PathOf(parsed)], header, table =>
        {
            foreach (PlanCapacity row in diagram)
            {
                (double sin, double cos) = double.SinCosPi(row.Direction / 180);
                void Add(double size) => table.Add(size).Add(Part(size, cos)).Add(Part(size, sin));
                table.Add(row.Direction);
                Add(row.Capacity);
                Add(row.InPlane);
                table.Add(row.FailureDirection).Add(Names.Of(row.Kind)).Add(Names.Of(row.Status));
            }
        }, new("Hx", "Hy", [("Hx", "Hy"), ("in_plane_Hx", "in_plane_Hy")]));
    }

    // The product could be NaN or -0.
    private static double Part(double size, double share) => size == 0 || share == 0 ? 0 : size * share;
}
