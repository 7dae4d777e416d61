using System.Runtime.InteropServices;
using static FastEnvelope.Native.Boundary;

namespace FastEnvelope.Native;

/// <summary>The functions of fastenvelope.h that a plasticity solver needs.</summary>
internal static unsafe class YieldExports
{
    [UnmanagedCallersOnly(EntryPoint = "fe_centre")]
    public static int Centre(nint envelope, Load* centre)
    {
        try
        {
            One(centre, nameof(centre)) = SurfaceOf(envelope).Centre;
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_yield_values")]
    public static int Values(nint envelope, long count, Load* loads, YieldValue* last, YieldValue* values)
    {
        try
        {
            YieldSurface surface = SurfaceOf(envelope);
            Span<Load> given = Rows(loads, count, nameof(loads));
            Span<YieldValue> results = Rows(values, count, nameof(values));
            if (last is null && count != 1)
            {
                surface.Values(given, results);
                return Ok;
            }

            Require.Finite(given, nameof(loads));
            for (int row = 0; row < given.Length; row++)
            {
                results[row] = surface.Value(given[row], last is null ? default : last[row]);
            }

            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_dissipations")]
    public static int Dissipations(nint envelope, long count, Velocity* velocities, Dissipation* dissipations)
    {
        try
        {
            SurfaceOf(envelope).Dissipations(
                Rows(velocities, count, nameof(velocities)), Rows(dissipations, count, nameof(dissipations)));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_returns")]
    public static int Returns(
        nint envelope, long count, Load* trials, long stiffnessCount, Stiffness* stiffnesses, PlasticStep* last,
        PlasticStep* steps)
    {
        try
        {
            SurfaceOf(envelope).Returns(
                Rows(trials, count, nameof(trials)),
                Rows(stiffnesses, stiffnessCount, nameof(stiffnesses)),
                Rows(steps, count, nameof(steps)),
                Rows(last, last is null ? 0 : count, nameof(last)));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    private static YieldSurface SurfaceOf(nint envelope) => Handle.Of(envelope).Envelope.YieldSurface();
}
