using System.CommandLine;
using FastEnvelope.Cli.Design;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class PlanCommand : ProblemCommand
{
    private readonly Option<string> vertical;
    private readonly Option<string> height;
    private readonly Option<string> direction;
    private readonly Option<string> points;
    private readonly GapInput gap;
    private readonly TableOutput output;

    public PlanCommand()
        : base("plan", "Give a system's or a group's horizontal capacity in each direction in plan: the Hx-Hy diagram.")
    {
        height = this.AddOption("--height", "Z", "The height of the horizontal load above the mudline.", required: true);
        vertical = this.AddOption("--vertical", "V", "The vertical load, held at the origin. The default is 0.");
        direction = this.AddOption("--direction", "DEGREES", "One direction, from +x towards +y, in place of the whole diagram.");
        points = this.AddOption("--points", "N", "How many directions. The default is 360, or 36 for a group.");
        gap = new(this, "for a group, bring the bounds in every direction within P %.");
        output = new(this, draws: true);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        int count = parsed.Count(points, foundation is FootingGroup ? 36 : 360, 1, 10_000);
        double[] directions = parsed.Number(direction) is double one
            ? [one]
            : [.. Enumerable.Range(0, count).Select(i => 360.0 * i / count)];
        RefineOptions options = gap.Read(parsed, foundation);
        if (foundation is FootingGroup)
        {
            RunForGroup(parsed, new(Session.Of(parsed), solver, options with { EveryLoad = true }), foundation, directions);
            return;
        }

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

    /// <summary>
    /// Nothing is projected: each direction is a load of six components, under which the group is free to twist.
    /// </summary>
    private void RunForGroup(ParseResult parsed, Bracketing bracketing, Foundation group, double[] directions)
    {
        SpatialLoad[] pushes = Array.ConvertAll(directions, angle =>
            new SpatialLoad(0, double.CosPi(angle / 180), double.SinPi(angle / 180)).ActingAt(0, 0, parsed.Number(height) ?? 0));
        SpatialLoad[] held = [new(parsed.Number(vertical) ?? 0)];
        SpatialEnvelope envelope = NumberOptions.Check(() => bracketing.Narrowed(bracketing.Spatial(group), pushes, held));
        SpatialCapacity[] results = Bracketing.Results(envelope, pushes, held);
        Session session = Session.Of(parsed);
        envelope.Notes.Skip(1).Prepend("capacity is proved to be carried, and upper_bound to fail.").ToList()
            .ForEach(session.Note);
        results.Select(result => result.Warning).OfType<string>().Distinct().ToList().ForEach(session.Warn);
        if (parsed.Number(vertical) is null && Array.TrueForAll(results, result => result.Factor == 0))
        {
            session.Note("Without a vertical load it carries nothing. Give --vertical.");
        }

        string[] header =
            ["direction", "capacity", "Hx", "Hy", "upper_bound", "upper_Hx", "upper_Hy", "ux", "uy", "omega_z", "kind", "status"];
        output.Write(parsed, [PathOf(parsed)], header, table =>
        {
            foreach ((double angle, SpatialLoad push, SpatialCapacity result) in directions.Zip(pushes, results))
            {
                table.Add(angle);
                Array.ForEach([result.LowerBound, result.Factor], size =>
                    table.Add(size).Add(Part(size, push.Hx)).Add(Part(size, push.Hy)));
                table.Add(result.Velocity.Ux).Add(result.Velocity.Uy).Add(result.Velocity.OmegaZ)
                    .Add(Names.Of(result.Kind == ResultKind.Estimate ? result.Kind : ResultKind.LowerBound))
                    .Add(Names.Of(result.Status));
            }
        }, new("Hx", "Hy", [("Hx", "Hy"), ("upper_Hx", "upper_Hy")]));
    }

    // The product could be NaN or -0.
    private static double Part(double size, double share) => size == 0 || share == 0 ? 0 : size * share;
}
