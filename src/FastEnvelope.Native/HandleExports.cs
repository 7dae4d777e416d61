using System.Runtime.InteropServices;
using static FastEnvelope.Native.Boundary;

namespace FastEnvelope.Native;

/// <summary>The functions of fastenvelope.h that open, narrow, save and close an envelope.</summary>
internal static unsafe class HandleExports
{
    private enum Opening
    {
        InPlane,
        Whole,
        AsItComes,
        WithFields,
    }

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

    [UnmanagedCallersOnly(EntryPoint = "fe_watch")]
    public static int WatchCalls(nint progress, nint context, nint stop)
    {
        Watch.Ask(progress, context, stop);
        return Ok;
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_open")]
    public static int Open(byte* json, int threads, nint* envelope) => OpenAs(Opening.InPlane, json, threads, envelope);

    [UnmanagedCallersOnly(EntryPoint = "fe_open_spatial")]
    public static int OpenSpatial(byte* json, int threads, nint* envelope) => OpenAs(Opening.Whole, json, threads, envelope);

    [UnmanagedCallersOnly(EntryPoint = "fe_open_any")]
    public static int OpenAny(byte* json, int threads, nint* envelope) => OpenAs(Opening.AsItComes, json, threads, envelope);

    [UnmanagedCallersOnly(EntryPoint = "fe_open_with_fields")]
    public static int OpenWithFields(byte* json, int threads, nint* envelope) =>
        OpenAs(Opening.WithFields, json, threads, envelope);

    [UnmanagedCallersOnly(EntryPoint = "fe_open_inner")]
    public static int OpenInner(nint envelope, nint* inner)
    {
        try
        {
            One(inner, nameof(inner)) = 0;
            var outer = Handle.Of(envelope);
            *inner = new Handle(outer.Json, outer.Solver,
                outer.Envelope.Inner ?? throw new ArgumentException("envelope: has no lower bound.")).Open();
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_open_slice")]
    public static int OpenSlice(nint envelope, SpatialAxis* axes, SpatialLoad* held, double gap, double effort, nint* slice)
    {
        try
        {
            One(slice, nameof(slice)) = 0;
            using Watch watch = Watch.Begin();
            var whole = Handle.Of(envelope);
            Span<SpatialAxis> three = Rows(axes, 3, nameof(axes));
            Envelope sliced = whole.Spatial.Slice(
                three[0], three[1], three[2], held is null ? default : *held, Within(gap, effort), watch, watch.Cancellation);
            *slice = new Handle(whole.Json, whole.Solver, sliced).Open();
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

    [UnmanagedCallersOnly(EntryPoint = "fe_describe")]
    public static int Describe(nint envelope, Description* description)
    {
        try
        {
            var handle = Handle.Of(envelope);
            bool isRough = handle.IsSpatial ? handle.Spatial.Accuracy is null
                : handle.Envelope.Model is BracketModel && handle.Foundation.RefinesUnasked;
            One(description, nameof(description)) =
                new(handle.IsSpatial ? 6 : 3, handle.IsSpatial || handle.Envelope.Inner is not null ? 1 : 0, isRough ? 1 : 0);
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_refine")]
    public static int Refine(nint envelope, long count, SpatialLoad* loads, long heldCount, SpatialLoad* held, double gap,
        double effort)
    {
        try
        {
            using Watch watch = Watch.Begin();
            (SpatialLoad[] scaled, SpatialLoad[] kept) =
                (Rows(loads, count, nameof(loads)).ToArray(), Rows(held, heldCount, nameof(held)).ToArray());
            Handle.Of(envelope).Narrow(
                plane => plane.Refine(
                    InPlane(scaled, nameof(loads)), InPlane(kept, nameof(held)), Within(gap, effort), watch, watch.Cancellation),
                spatial => spatial.Refine(scaled, kept, Within(gap, effort), watch, watch.Cancellation));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_refine_everywhere")]
    public static int RefineEverywhere(nint envelope, double gap, double effort)
    {
        try
        {
            using Watch watch = Watch.Begin();
            Handle.Of(envelope).Narrow(
                plane => plane.RefineEverywhere(Within(gap, effort), watch, watch.Cancellation),
                spatial => spatial.RefineEverywhere(Within(gap, effort), watch, watch.Cancellation));
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fe_save")]
    public static int Save(nint envelope, nint* json)
    {
        try
        {
            using StringWriter text = new(System.Globalization.CultureInfo.InvariantCulture);
            var handle = Handle.Of(envelope);
            Action<TextWriter> save = handle.IsSpatial ? handle.Spatial.Save : handle.Envelope.Save;
            save(text);
            One(json, nameof(json)) = Lend(text.ToString())[0];
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    private static int OpenAs(Opening opening, byte* json, int threads, nint* envelope)
    {
        try
        {
            One(envelope, nameof(envelope)) = 0;
            using Watch watch = Watch.Begin();
            (string text, Solver solver) = (Text(json, nameof(json)), Handle.SolverFor(threads, opening == Opening.WithFields));
            var foundation = Foundation.FromJson(text);
            SpatialEnvelope? spatial =
                opening is Opening.Whole or Opening.WithFields || (opening == Opening.AsItComes && foundation.IsSpatial)
                ? solver.SpatialEnvelope(foundation, watch.Cancellation)
                : null;
            spatial = opening == Opening.Whole && spatial!.Accuracy is null
                ? spatial.RefineEverywhere(null, watch, watch.Cancellation) : spatial;
            *envelope = new Handle(text, solver, spatial is null ? solver.Envelope(foundation, watch, watch.Cancellation) : null,
                spatial).Open();
            return Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    private static RefineOptions Within(double gap, double effort) =>
        new() { Gap = Given(gap), EveryLoad = gap != 0, Effort = Given(effort) ?? 1 };

    private static Load[] InPlane(SpatialLoad[] loads, string field) =>
        Array.TrueForAll(loads, load => load is { Hy: 0, Mx: 0, T: 0 })
        ? EnvelopeJudge.InPlane(loads)
        : throw new ArgumentException($"{field}: must have no Hy, Mx or T for an envelope of three components.");

    /// <summary>fe_description.</summary>
    internal readonly record struct Description(int Components, int HasBothBounds, int WantsRefining);
}
