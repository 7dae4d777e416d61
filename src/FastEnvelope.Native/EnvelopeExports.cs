using System.Runtime.InteropServices;
using static FastEnvelope.Native.Boundary;

namespace FastEnvelope.Native;

/// <summary>The functions of fastenvelope.h that open an envelope and give capacities.</summary>
internal static unsafe class EnvelopeExports
{
    [UnmanagedCallersOnly(EntryPoint = "fe_version")]
    public static byte* Version() => Intern(typeof(Solver).Assembly.GetName().Version!.ToString(3));

    [UnmanagedCallersOnly(EntryPoint = "fe_backend")]
    public static byte* Backend()
    {
        using var solver = Solver.Create();
        return Intern(solver.Backend.ToString().ToLowerInvariant());
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_last_error")]
    public static byte* Error() => LastError;

    [UnmanagedCallersOnly(EntryPoint = "fe_open")]
    public static int Open(byte* json, int threads, nint* envelope)
    {
        try
        {
            One(envelope, nameof(envelope)) = 0;
            *envelope = Handle.Open(Text(json, nameof(json)), threads);
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_close")]
    public static int Close(nint envelope)
    {
        try
        {
            Handle.Close(envelope);
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_notes")]
    public static int Notes(nint envelope, nint* notes)
    {
        try
        {
            One(notes, nameof(notes)) = (nint)AddressOf(Handle.Of(envelope).Notes);
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_factors")]
    public static int Factors(nint envelope, long count, Load* loads, long heldCount, Load* held, double* factors)
    {
        try
        {
            Cases cases = new(envelope, count, loads, heldCount, held);
            cases.Handle.Envelope.Factors(cases.Loads, Rows(factors, count, nameof(factors)), cases.Held(0, cases.Loads.Length));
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
            NativeCapacity.Fill(Rows(capacities, count, nameof(capacities)), given, static (cases, start, found) =>
                cases.Handle.Envelope.Capacities(cases.Loads.Slice(start, found.Length), found, cases.Held(start, found.Length)));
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
            NativeCapacity.Fill(Rows(capacities, count, nameof(capacities)), given, (cases, start, found) =>
            {
                var problems = new Foundation[found.Length];
                for (int row = 0; row < problems.Length; row++)
                {
                    problems[row] = Vary(vary, Rows(values, count * names.Length, nameof(values)), start + row, names.Length);
                }

                cases.Handle.Solver.Sweep(
                    problems, cases.Loads.Slice(start, found.Length), found, cases.Held(start, found.Length));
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
            Surface surface = Handle.Of(envelope).Envelope.Surface(Rows(points, count, nameof(points)).Length);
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
