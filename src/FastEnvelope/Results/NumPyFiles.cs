using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope;

/// <summary>NumPy's formats: .npy for one array, and .npz for a zip of them.</summary>
internal static class NumPyFiles
{
    // A fixed date makes the same arrays give the same file.
    private static readonly DateTimeOffset Undated = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>What comes before an array's values, which then start on a multiple of 64 bytes.</summary>
    public static byte[] Header(string type, params int[] shape)
    {
        string sizes = string.Join(", ", shape) + (shape.Length == 1 ? "," : "");
        string text = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({sizes}), }}".PadRight(117) + "\n";
        return [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(text)];
    }

    public static void WriteArchive(Stream stream, IEnumerable<NamedArray> arrays)
    {
        using ZipArchive archive = new(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach ((string name, object values, int[] shape) in arrays)
        {
            byte[] bytes = values switch
            {
                double[] numbers => MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray(),
                int[] numbers => MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray(),
                _ => Encoding.UTF32.GetBytes((string)values),
            };
            ZipArchiveEntry entry = archive.CreateEntry($"{name}.npy", CompressionLevel.Fastest);
            entry.LastWriteTime = Undated;
            using Stream inside = entry.Open();
            inside.Write(Header(values switch { double[] => "<f8", int[] => "<i4", _ => $"<U{bytes.Length / 4}" }, shape));
            inside.Write(bytes);
        }
    }
}
