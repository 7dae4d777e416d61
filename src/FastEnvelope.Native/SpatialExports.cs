using System.Runtime.InteropServices;
using static FastEnvelope.Native.Boundary;

namespace FastEnvelope.Native;

/// <summary>The functions of fastenvelope.h that take six components.</summary>
internal static unsafe class SpatialExports
{
    [UnmanagedCallersOnly(EntryPoint = "fe_open_spatial")]
    public static int Open(byte* json, int threads, nint* envelope)
    {
        try
        {
            One(envelope, nameof(envelope)) = 0;
            *envelope = Handle.Open(Text(json, nameof(json)), threads, isSpatial: true);
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_spatial_factors")]
    public static int Factors(nint envelope, long count, SpatialLoad* loads, double* factors)
    {
        try
        {
            Handle.Of(envelope).Spatial.Factors(Rows(loads, count, nameof(loads)), Rows(factors, count, nameof(factors)));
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
            var found = new SpatialCapacity[results.Length];
            Handle.Of(envelope).Spatial.Capacities(Rows(loads, count, nameof(loads)), found, Rows(held, heldCount, nameof(held)));
            for (int row = 0; row < found.Length; row++)
            {
                results[row] = new(found[row].LowerBound, found[row].Factor, found[row].Warning is string text
                    ? (nint)Intern(text) : 0);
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

    /// <summary>fe_bracket.</summary>
    internal readonly record struct Bracket(double Lower, double Upper, nint Warning);
}
