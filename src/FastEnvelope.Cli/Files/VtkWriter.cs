using System.Buffers.Binary;
using System.Text;

namespace FastEnvelope.Cli.Files;

/// <summary>The blocks of VTK's legacy format, which is big-endian.</summary>
internal sealed class VtkWriter
{
    private readonly BinaryWriter bytes;

    public VtkWriter(BinaryWriter bytes, string title, string dataset)
    {
        this.bytes = bytes;
        Line($"# vtk DataFile Version 4.2\n{title[..Math.Min(title.Length, 255)]}\nBINARY\nDATASET {dataset}");
    }

    public void Reals(string heading, IEnumerable<double> values) =>
        Block(heading, values, value => bytes.Write(BinaryPrimitives.ReverseEndianness(BitConverter.DoubleToInt64Bits(value))));

    public void Wholes(string heading, IEnumerable<int> values) =>
        Block(heading, values, value => bytes.Write(BinaryPrimitives.ReverseEndianness(value)));

    public void Singles(string heading, IEnumerable<double> values) =>
        Wholes(heading, values.Select(value => BitConverter.SingleToInt32Bits((float)value)));

    private void Line(string text) => bytes.Write(Encoding.ASCII.GetBytes(text + "\n"));

    private void Block<T>(string heading, IEnumerable<T> values, Action<T> write)
    {
        Line(heading);
        foreach (T value in values)
        {
            write(value);
        }

        Line("");
    }
}
