using System.Runtime.InteropServices;
using static FastEnvelope.Native.Boundary;

namespace FastEnvelope.Native;

/// <summary>The functions of fastenvelope.h that take six components.</summary>
internal static unsafe class SpatialExports
{
    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_factors")]
    public static int Factors(nint envelope, long count, SpatialLoad* loads, double* factors)
    {
        try
        {
            using Watch watch = Watch.Begin(count);
            Handle.Of(envelope)
                .Spatial.Factors(Rows(loads, count, nameof(loads)), Rows(factors, count, nameof(factors)), watch.Cancellation);
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_bounds")]
    public static int Bounds(nint envelope, long count, SpatialLoad* loads, long heldCount, SpatialLoad* held, Bracket* bounds)
    {
        try
        {
            Span<Bracket> results = Rows(bounds, count, nameof(bounds));
            foreach ((int row, SpatialCapacity found) in Solve(envelope, count, loads, heldCount, held).Index())
            {
                results[row] = new(found.LowerBound, found.Factor, Lasting(found.Warning));
            }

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

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_yield_value")]
    public static int Value(nint envelope, int side, SpatialLoad* load, SpatialYieldValue* value)
    {
        try
        {
            One(value, nameof(value)) = Handle.Of(envelope).Surface(side).Value(One(load, nameof(load)));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_dissipation_of")]
    public static int Dissipation(nint envelope, int side, SpatialVelocity* velocity, SpatialDissipation* dissipation)
    {
        try
        {
            One(dissipation, nameof(dissipation)) =
                Handle.Of(envelope).Surface(side).Dissipation(One(velocity, nameof(velocity)));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_return")]
    public static int Return(nint envelope, int side, SpatialLoad* trial, SpatialStiffness* stiffness, SpatialPlasticStep* step)
    {
        try
        {
            One(step, nameof(step)) =
                Handle.Of(envelope).Surface(side).Return(One(trial, nameof(trial)), One(stiffness, nameof(stiffness)));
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

    /// <summary>fe_bracket.</summary>
    internal readonly record struct Bracket(double Lower, double Upper, nint Warning);
}
