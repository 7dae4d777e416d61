using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;

namespace FastEnvelope.Native;

/// <summary>Turns C's pointers into spans and text, and exceptions into codes. The numbers are those of fastenvelope.h.</summary>
internal static unsafe class Boundary
{
    public const int Ok = 0;

    // Six doubles in each of more rows than this would not fit a span.
    private const long MostRows = 300_000_000;

    private static readonly UTF8Encoding Strict = new(false, throwOnInvalidBytes: true);
    private static readonly ConcurrentDictionary<string, byte[]> Interned = new();

    [ThreadStatic]
    private static byte[]? lastError;

    [ThreadStatic]
    private static byte[][]? lent;

    public static byte* LastError => lastError is null ? Intern("") : AddressOf(lastError);

    /// <summary>Text that stays where it is for as long as the array is kept.</summary>
    public static byte[] Pin(string text)
    {
        byte[] bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
        Encoding.UTF8.GetBytes(text, bytes);
        return bytes;
    }

    public static byte* AddressOf(byte[] pinned) => (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0);

    /// <summary>For the few texts that are never freed.</summary>
    public static byte* Intern(string text) => AddressOf(Interned.GetOrAdd(text, Pin));

    /// <summary>The same for a text that may be null.</summary>
    public static nint Lasting(string? text) => text is null ? 0 : (nint)Intern(text);

    /// <summary>Texts that last until this thread is lent others.</summary>
    public static nint[] Lend(params string[] texts)
    {
        lent = Array.ConvertAll(texts, Pin);
        return Array.ConvertAll(lent, text => (nint)AddressOf(text));
    }

    /// <summary>C has no null, so 0 stands for a number that is not given.</summary>
    public static double? Given(double number) => number == 0 ? null : number;

    public static string Text(byte* text, string field)
    {
        try
        {
            return Strict.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text is null ? throw Null(field) : text));
        }
        catch (DecoderFallbackException error)
        {
            throw new ArgumentException($"{field}: must be UTF-8.", error);
        }
    }

    /// <summary>The same for a text that may be NULL.</summary>
    public static string? OptionalText(byte* text, string field) => text is null ? null : Text(text, field);

    public static Span<T> Rows<T>(T* start, long count, string field)
        where T : unmanaged => count is < 0 or > MostRows
            ? throw new ArgumentException($"{field}: must have from 0 to {MostRows} elements, but has {count}.")
            : new(start is null && count > 0 ? throw Null(field) : start, (int)count);

    public static ref T One<T>(T* place, string field)
        where T : unmanaged => ref Rows(place, 1, field)[0];

    /// <summary>The file is touched only once all of it is known, so a refusal leaves any earlier one as it was.</summary>
    public static void WriteFile(string path, string field, Action<Stream> write)
    {
        using MemoryStream bytes = new();
        write(bytes);
        try
        {
            File.WriteAllBytes(path, bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ArgumentException($"{field}: must name a file that can be written, but is '{path}'.", error);
        }
    }

    public static int Fail(Exception error)
    {
        try
        {
            lastError = Pin(
                error is OperationCanceledException ? "Stopped, as fe_watch was told to, with no result." : error.Message);
        }
        catch (OutOfMemoryException)
        {
            lastError = null;
        }

        return error switch
        {
            ArgumentException => 1,
            UnknownHandleException => 2,
            ArithmeticException => 3,
            OutOfMemoryException => 4,
            OperationCanceledException => 6,
            _ => 5,
        };
    }

    private static ArgumentException Null(string field) => new($"{field}: must not be NULL.");
}
