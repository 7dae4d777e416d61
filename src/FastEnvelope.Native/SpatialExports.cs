using System.Runtime.InteropServices;
using static FastEnvelope.Native.Boundary;

namespace FastEnvelope.Native;

/// <summary>The functions of fastenvelope.h that take six components.</summary>
internal static unsafe class SpatialExports
{
    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_factors")]
    public static int Factors(nint envelope, long count, SpatialLoad* loads, long heldCount, SpatialLoad* held, double* factors)
    {
        try
        {
            using Watch watch = Watch.Begin(count);
            Handle.Of(envelope).Spatial.Factors(
                Rows(loads, count, nameof(loads)), Rows(factors, count, nameof(factors)), Rows(held, heldCount, nameof(held)),
                    watch,
                watch.Cancellation);
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_capacities")]
    public static int Capacities(
        nint envelope, long count, SpatialLoad* loads, long heldCount, SpatialLoad* held, Result* capacities)
    {
        try
        {
            Span<Result> results = Rows(capacities, count, nameof(capacities));
            foreach ((int row, SpatialCapacity found) in Solve(envelope, count, loads, heldCount, held).Index())
            {
                results[row] = new(found.Factor, found.LowerBound, found.AtFailure, found.Velocity, found.Status, found.Kind,
                    Lasting(found.Mechanism?.Name ?? ""), Lasting(found.Warning));
            }
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_write_proof")]
    public static int WriteProof(nint envelope, long count, SpatialLoad* loads, long heldCount, SpatialLoad* held, byte* path)
    {
        try
        {
            var handle = Handle.Of(envelope);
            SpatialEnvelope proved = handle.Solver.Options.KeepsFields ? handle.Spatial
                : throw new ArgumentException("envelope: must come from fe_open_with_fields for a proof to be written.");
            WriteFile(Text(path, nameof(path)), nameof(path), stream =>
                proved.WriteProof(stream, Rows(loads, count, nameof(loads)), Rows(held, heldCount, nameof(held))));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_centre")]
    public static int Centre(nint envelope, int side, SpatialLoad* centre)
    {
        try
        {
            One(centre, nameof(centre)) = Handle.Of(envelope).Surface(side).Centre;
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_yield_values")]
    public static int Values(nint envelope, int side, long count, SpatialLoad* loads, SpatialYieldValue* values)
    {
        try
        {
            SpatialYieldSurface surface = Handle.Of(envelope).Surface(side);
            Span<SpatialLoad> given = Rows(loads, count, nameof(loads));
            Span<SpatialYieldValue> found = Rows(values, count, nameof(values));
            for (int row = 0; row < found.Length; row++)
            {
                found[row] = surface.Value(given[row]);
            }

            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_dissipations")]
    public static int Dissipations(
        nint envelope, int side, long count, SpatialVelocity* velocities, SpatialDissipation* dissipations)
    {
        try
        {
            SpatialYieldSurface surface = Handle.Of(envelope).Surface(side);
            Span<SpatialVelocity> given = Rows(velocities, count, nameof(velocities));
            Span<SpatialDissipation> found = Rows(dissipations, count, nameof(dissipations));
            for (int row = 0; row < found.Length; row++)
            {
                found[row] = surface.Dissipation(given[row]);
            }

            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_returns")]
    public static int Returns(
        nint envelope, int side, long count, SpatialLoad* trials, long stiffnessCount, SpatialStiffness* stiffnesses,
        SpatialPlasticStep* steps)
    {
        try
        {
            SpatialYieldSurface surface = Handle.Of(envelope).Surface(side);
            Span<SpatialLoad> given = Rows(trials, count, nameof(trials));
            Span<SpatialPlasticStep> found = Rows(steps, count, nameof(steps));
            Span<SpatialStiffness> elastic = Rows(stiffnesses, stiffnessCount, nameof(stiffnesses));
            Require.Length(elastic.Length, elastic.Length == 1 ? 1 : given.Length, nameof(stiffnesses));
            for (int row = 0; row < found.Length; row++)
            {
                found[row] = surface.Return(given[row], elastic[elastic.Length > 1 ? row : 0]);
            }

            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    private static SpatialCapacity[] Solve(nint envelope, long count, SpatialLoad* loads, long heldCount, SpatialLoad* held)
    {
        using Watch watch = Watch.Begin(count);
        var found = new SpatialCapacity[count];
        Handle.Of(envelope).Spatial.Capacities(
            Rows(loads, count, nameof(loads)), found, Rows(held, heldCount, nameof(held)), watch, watch.Cancellation);
        return found;
    }

    /// <summary>fe_spatial_capacity.</summary>
    internal readonly record struct Result(
        double Factor, double LowerBound, SpatialLoad AtFailure, SpatialVelocity Velocity, CapacityStatus Status, ResultKind Kind,
            nint Mechanism, nint Warning);
}
