using System.Runtime.InteropServices;
using static FastEnvelope.Native.Boundary;

namespace FastEnvelope.Native;

/// <summary>The functions of fastenvelope.h that give capacities, surfaces and sections in three components.</summary>
internal static unsafe class EnvelopeExports
{
    [UnmanagedCallersOnly(EntryPoint = "fe_factors")]
    public static int Factors(nint envelope, long count, Load* loads, long heldCount, Load* held, double* factors)
    {
        try
        {
            Cases cases = new(envelope, count, loads, heldCount, held);
            using Watch watch = Watch.Begin(count);
            cases.Handle.Envelope.Factors(
                cases.Loads, Rows(factors, count, nameof(factors)), cases.Held(0, cases.Loads.Length), watch, watch.Cancellation);
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_capacities")]
    public static int Capacities(nint envelope, long count, Load* loads, long heldCount, Load* held, NativeCapacity* capacities)
    {
        try
        {
            Cases given = new(envelope, count, loads, heldCount, held);
            using Watch watch = Watch.Begin(count);
            NativeCapacity.Fill(
                Rows(capacities, count, nameof(capacities)), given, watch, static (cases, start, found, cancellation) =>
                cases.Handle.Envelope.Capacities(
                    cases.Loads.Slice(start, found.Length), found, cases.Held(start, found.Length), null, cancellation));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_sweep")]
    public static int Sweep(
        nint envelope, byte* fields, long count, double* values, Load* loads, long heldCount, Load* held,
        NativeCapacity* capacities)
    {
        try
        {
            Cases given = new(envelope, count, loads, heldCount, held);
            string[] names = Text(fields, nameof(fields)).Split(',', StringSplitOptions.TrimEntries);
            Func<ReadOnlySpan<double>, Foundation> vary = new ProblemFields(given.Handle.Json).Varying(names);
            using Watch watch = Watch.Begin();
            NativeCapacity.Fill(Rows(capacities, count, nameof(capacities)), given, watch, (cases, start, found, cancellation) =>
            {
                var problems = new Foundation[found.Length];
                for (int row = 0; row < problems.Length; row++)
                {
                    problems[row] = Vary(vary, Rows(values, count * names.Length, nameof(values)), start + row, names.Length);
                }

                cases.Handle.Solver.Sweep(
                    problems, cases.Loads.Slice(start, found.Length), found, cases.Held(start, found.Length),
                        found.Length == count ? watch : null, cancellation);
            });
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_surface")]
    public static int Surface(
        nint envelope, long count, Load* points, Velocity* normals, Triangle* triangles, long* triangleCount)
    {
        try
        {
            using Watch watch = Watch.Begin();
            Surface surface =
                Handle.Of(envelope).Envelope.Surface(Rows(points, count, nameof(points)).Length, watch, watch.Cancellation);
            surface.Points.CopyTo(Rows(points, count, nameof(points)));
            surface.Normals.CopyTo(Rows(normals, count, nameof(normals)));
            surface.Triangles.CopyTo(Rows(triangles, 2 * count, nameof(triangles)));
            One(triangleCount, "triangle_count") = surface.Triangles.Length;
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_section")]
    public static int Section(nint envelope, Axis axis, double value, long count, Load* points, Velocity* normals)
    {
        try
        {
            using Watch watch = Watch.Begin();
            Section section = Handle.Of(envelope)
                .Envelope.Section(axis, value, Rows(points, count, nameof(points)).Length, watch, watch.Cancellation);
            section.Points.CopyTo(Rows(points, count, nameof(points)));
            section.Normals.CopyTo(Rows(normals, count, nameof(normals)));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_table_warning")]
    public static int TableWarning(nint envelope, long count, Load* loads, long heldCount, Load* held, nint* warning)
    {
        try
        {
            Cases cases = new(envelope, count, loads, heldCount, held);
            One(warning, nameof(warning)) =
                Lasting(cases.Handle.Foundation.TableWarning(cases.Loads, cases.Held(0, cases.Loads.Length)));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    private static Foundation Vary(Func<ReadOnlySpan<double>, Foundation> vary, ReadOnlySpan<double> values, int row, int width)
    {
        try
        {
            return vary(values.Slice(row * width, width));
        }
        catch (InvalidInputException error)
        {
            throw new ArgumentException($"values[{row}].{error.Message}", error);
        }
    }

    private readonly ref struct Cases(nint envelope, long count, Load* loads, long heldCount, Load* held)
    {
        public Handle Handle { get; } = Handle.Of(envelope);

        public ReadOnlySpan<Load> Loads { get; } = Rows(loads, count, nameof(loads));

        private ReadOnlySpan<Load> AllHeld { get; } = heldCount is 0 or 1 || heldCount == count
            ? Rows(held, heldCount, nameof(held))
            : throw new ArgumentException($"held_count: must be 0, 1 or {count}, but is {heldCount}.");

        public ReadOnlySpan<Load> Held(int start, int length) => AllHeld.Length > 1 ? AllHeld.Slice(start, length) : AllHeld;
    }
}
