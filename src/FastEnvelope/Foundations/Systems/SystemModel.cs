using System.Buffers;
using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;
using Rows = FastEnvelope.Kernels.Launch.ItemRows<FastEnvelope.Kernels.Launch.ArrayBuffer>;

namespace FastEnvelope;

/// <summary>The envelope of elements under one rigid structure.</summary>
internal sealed class SystemModel : EnvelopeModel, IKnownByVelocity
{
    public const int PlanWidth = 5;

    private const double Translating = 1e-4;

    private readonly SystemCapacity search;
    private readonly Rows rows;
    private readonly double length;
    private readonly Vhm[]? span;

    // The same system on its elements' inner surfaces.
    private readonly SystemModel? within;

    private SystemModel(Launcher launcher, SystemTable table)
        : base(launcher, LoadResult.Mechanism)
    {
        (Table, Kind) = (table, table.KindAtBest(table.IsPlanar ? ResultKind.Exact : ResultKind.UpperBound));
        (rows, within) = (TableRows.Of(table.Values), table.Inner() is SystemTable inner ? new(launcher, inner) : null);
        search.Elements = new(table.Rows);

        // A grain is made of whole vectors, and of whole pairs where they can be used.
        search.Grain = Math.Max(8, 64 / table.Laws.Sum(law =>
            law.Formula == ElementKind.IndexedHull ? 4 : law.Data.Length > 200 ? 128 : 1) * Lane1024.Count);

        // An axis along which the envelope has no extent borrows its scale from the others.
        (double v, double h, double m) = (Extent(new(1, 0, 0)), Extent(new(0, 1, 0)), Extent(new(0, 0, 1)));
        double force = Math.Max(v, h) > 0 ? Math.Max(v, h) : m > 0 ? m : 1;
        search.Columns.ToUnit = new(1 / (v > 0 ? v : force), table.IsOpen ? 0 : 1 / (h > 0 ? h : force), 1 / (m > 0 ? m : force));
        length = m / force;
        span = Frame.Basis(Axis.V) is { FlatAxis: not null } flat ? Orthonormal(flat) : null;

        double Extent(Vhm axis) => (
            from heading in new Heading<Lane64>[] { new(1, 0), new(0, 1) }
            from sign in new[] { -1, 1 }
            select Math.Abs(Resist(axis * sign, heading).ToVhm().Dot(axis))).Max();
    }

    public SystemTable Table { get; }

    public override ResultKind Kind { get; }

    public override bool RestsOnUpperBound => !Table.IsPlanar
        || Array.Exists(Table.Laws, law => (law.Inner ?? law).Kind == ResultKind.UpperBound || law.EndsUnknown);

    public override string? Interaction => Table.Interaction;

    public override bool ProvesElementsTogether => Table.HasColumns;

    public override bool HasSeveralElements => Table.Elements.Count > 1;

    public override Axis? OpenAxis => Table.IsOpen ? Axis.H : null;

    public override double Noise => 1e-12;

    public static SystemModel Create(Launcher launcher, IReadOnlyList<Element> elements, bool isLone = false)
    {
        SystemTable table = new(launcher, elements, isLone);
        (SystemWarnings warnings, SystemModel model) = (new(table), new(launcher, table));
        (model.Remarks, model.Warn) = ([.. table.Notes, .. warnings.Notes], result => warnings.For(result, model.Frame.Scale.H));
        return model;
    }

    public static SystemModel Of(EnvelopeModel model) =>
        model as SystemModel ?? throw new InvalidInputException("type", $"must be a system or one of its elements for this.");

    public override void AddLowerBounds(in LoadSpans cases, Span<Capacity> results, CancellationToken cancellation)
    {
        if (!Table.HasLowerBound)
        {
            foreach (ref Capacity result in results)
            {
                result = result with { LowerBound = null };
            }
        }
        else if (within is not null)
        {
            Capacity[] inner = ArrayPool<Capacity>.Shared.Rent(results.Length);
            within.Capacities(cases, inner.AsSpan(0, results.Length), new(null, cancellation));
            for (int row = 0; row < results.Length; row++)
            {
                results[row] = results[row] with { LowerBound = Math.Min(inner[row].LowerBound ?? 0, results[row].Factor) };
            }

            ArrayPool<Capacity>.Shared.Return(inner);
        }
    }

    public void Resist(ReadOnlySpan<Velocity> velocities, Span<Load> loads) => Launcher.Run(
        new RowKernel<SystemSupport>(new(search.Elements, 16 * search.Grain)),
        new Job
        {
            Table = Table.Values,
            Input = MemoryMarshal.Cast<Velocity, double>(velocities),
            Output = MemoryMarshal.Cast<Load, double>(loads),
        });

    public override Load Extreme(Axis axis, double sign) => Resist(default(Load).With(axis, sign).ToVhm(), new(1, 0));

    public IReadOnlyList<ElementState> Forces(Load scaled, Load held)
    {
        (SystemModel carrying, Capacity failing) = (within ?? this, Capacity(scaled, held));
        Capacity carried = within?.Capacity(scaled, held) ?? failing;
        return failing.Status == CapacityStatus.Ok && carried.Status == CapacityStatus.Ok
            ? new ElementForces(carrying.Table, carrying.search).At(scaled, held, carried with { Velocity = failing.Velocity })
            : [];
    }

    /// <summary>The factor for rows of a load and its heading's cosine and sine, or -1 where the bounds did not meet.</summary>
    public void InPlanes(double[] rows, Load held, Span<double> answers, int width, CancellationToken cancellation)
    {
        SystemCapacity formula = search with { HeadingWidth = PlanWidth - 3 };
        (formula.Columns.AnswerWidth, formula.Columns.CommonHeld) = (width, held.ToVhm());
        Launcher.Run(
            new SystemKernel(formula),
            new Job { Table = Table.Values, Input = rows, Output = answers, Progress = new(null, cancellation) });
    }

    /// <summary>
    /// The second pass aims square to the first's ellipsoid, so that the faces of a slender envelope are sampled too.
    /// </summary>
    protected override EnvelopeFrame Survey()
    {
        Vhm unit = search.Columns.ToUnit;
        RayBasis rough = Sample(direction => direction * unit).Basis(Axis.V);
        (Vhm a, Vhm b, Vhm c) = (rough.Along.ToVhm() * unit, rough.First.ToVhm() * unit,
            rough.Second.ToVhm() * unit);
        return Sample(direction =>
        {
            double omega = direction.M / Math.Max(c.M, 1e-6);
            double u = (direction.H - (b.M * omega)) / Math.Max(b.H, 1e-6);
            return new Vhm((direction.V - (a.H * u) - (a.M * omega)) / Math.Max(a.V, 1e-6), u, omega) * unit;
        });

        EnvelopeFrame Sample(Func<Vhm, Vhm> velocityOf) => EnvelopeFrame.Around(
            [.. EnvelopeFrame.Directions.Select(direction => Resist(velocityOf(direction), new(1, 0)))]);
    }

    protected override void Search(in LoadSpans cases, Span<double> answers, int width, in ProgressScope progress)
    {
        SystemCapacity formula = search;
        formula.Columns = cases.Columns(search.Columns.ToUnit, width);
        Launcher.Run(new SystemKernel(formula), cases.ToJob(Table.Values, answers, progress));
    }

    protected override Capacity Read(double[] answers, int at, Load scaled, Load held)
    {
        Capacity capacity = ReadResult(answers, at, scaled, held) with { LowerBound = answers[at + LoadResult.LowerBound] };
        if (capacity.Status is CapacityStatus.ZeroLoad or CapacityStatus.NeverFails)
        {
            return capacity;
        }

        Velocity velocity = span is not null && capacity.Factor > 0 ? WithoutIdleMotion(capacity.Velocity) : capacity.Velocity;
        bool turns = Math.Abs(velocity.Omega) * length >= Translating * (Math.Abs(velocity.W) + Math.Abs(velocity.U));
        return capacity with
        {
            Velocity = velocity,
            Mechanism = turns || (length == 0 && velocity.Omega != 0) ? SystemMechanisms.Rotation : SystemMechanisms.Translation,
            Kind = capacity.Status == CapacityStatus.NotConverged && Kind == ResultKind.Exact ? ResultKind.UpperBound : Kind,
        };
    }

    private Load Resist(Vhm velocity, Heading<Lane64> heading)
    {
        AssemblyState<Lane64> state = new() { Heading = heading, Velocity = velocity.InLanes<Lane64>() };
        search.Elements.Resist(rows, ref state);
        return new(state.Load.V.Value, Table.IsOpen ? 0 : state.Load.H.Value, state.Load.M.Value);
    }

    private Vhm[] Orthonormal(RayBasis basis)
    {
        List<Vhm> found = [];
        foreach (Load column in new[] { basis.Along, basis.First, basis.Second }.Where(column => column != default))
        {
            Vhm rest = found.Aggregate(
                column.ToVhm() * search.Columns.ToUnit, (left, unit) => left - (unit * left.Dot(unit)));
            found.Add(rest * (1 / Math.Sqrt(rest.Dot(rest))));
        }

        return [.. found];
    }

    /// <summary>A lone pinned footing turns freely, so the search may add any amount of that motion. It does no work.</summary>
    private Velocity WithoutIdleMotion(Velocity velocity)
    {
        Vhm unit = search.Columns.ToUnit;
        Vhm scaled = new(velocity.W / unit.V, unit.H > 0 ? velocity.U / unit.H : 0, velocity.Omega / unit.M);
        Vhm kept = default;
        foreach (Vhm direction in span!)
        {
            kept += direction * scaled.Dot(direction);
        }

        return Velocity.Unit(kept * unit);
    }
}
