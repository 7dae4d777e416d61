using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Files;

/// <summary>Writes a surface or a section. In a mesh x, y and z are V, H and M, and each mechanism has a number.</summary>
internal sealed class LocusFile(FailureLocus locus, BinaryWriter bytes, UnitSystem? units)
{
    private readonly Mechanism[] mechanisms = [.. locus.Mechanisms.Distinct()];

    private string Title => $"FastEnvelope {Names.Of(locus.Kind)}; x y z are V H M{(units is null ? "" : $" in {units}")}";

    private string Legend => $"{Title}; mechanisms: {string.Join(", ", mechanisms.Select((mechanism, i) => $"{i} {mechanism}"))}";

    public static void Write(FailureLocus locus, string format, OutputFile file, UnitSystem? units)
    {
        if (format is ".csv" or ".json")
        {
            string[] header = ["V", "H", "M", "w", "u", "omega", "mechanism", "kind", .. TableWriter.UnitsHeading(units)];
            TableWriter table = format == ".csv" ? new CsvTable(file.Writer, header) : new JsonTable(file.Writer, header);
            table.LastCell = units?.ToString();
            for (int i = 0; i < locus.Points.Length; i++)
            {
                table.Add(locus.Points[i]).Add(locus.Normals[i]).Add(locus.Mechanisms[i].Name).Add(Names.Of(locus.Kind));
            }

            table.Finish();
            return;
        }

        // Not disposed, because the file closes the stream.
        BinaryWriter bytes = new(new BufferedStream(file.Bytes, 1 << 16));
        LocusFile writer = new(locus, bytes, units);
        Action write = format switch
        {
            ".npy" => writer.WriteNpy,
            ".ply" => () => writer.WritePly((Surface)locus),
            ".vtk" => () => writer.WriteVtk((Surface)locus),
            _ => () => writer.WriteStl((Surface)locus),
        };
        write();
        bytes.Flush();
    }

    private void Text(string text) => bytes.Write(Encoding.ASCII.GetBytes(text));

    private void WriteRow(int point)
    {
        (Load load, Velocity normal) = (locus.Points[point], locus.Normals[point]);
        foreach (double value in (ReadOnlySpan<double>)[load.V, load.H, load.M, normal.W, normal.U, normal.Omega])
        {
            bytes.Write(value);
        }
    }

    private void WriteNpy()
    {
        // The data starts on a multiple of 64 bytes.
        bytes.Write([0x93, .. "NUMPY"u8, 1, 0, 118, 0]);
        Text($"{{'descr': '<f8', 'fortran_order': False, 'shape': ({locus.Points.Length}, 6), }}".PadRight(117) + "\n");
        for (int i = 0; i < locus.Points.Length; i++)
        {
            WriteRow(i);
        }
    }

    private void WritePly(Surface surface)
    {
        Text($"ply\nformat binary_little_endian 1.0\ncomment {Legend}\nelement vertex {surface.Points.Length}\n");
        Text(string.Concat("x y z nx ny nz".Split(' ').Select(name => $"property double {name}\n")) + "property int mechanism\n");
        Text($"element face {surface.Triangles.Length}\nproperty list uchar int vertex_indices\nend_header\n");
        for (int i = 0; i < surface.Points.Length; i++)
        {
            WriteRow(i);
            bytes.Write(Array.IndexOf(mechanisms, surface.Mechanisms[i]));
        }

        foreach (Triangle face in surface.Triangles)
        {
            bytes.Write((byte)3);
            bytes.Write(face.A);
            bytes.Write(face.B);
            bytes.Write(face.C);
        }
    }

    /// <summary>The legacy format, which is big-endian.</summary>
    private void WriteVtk(Surface surface)
    {
        const int TriangleCell = 5;
        void Reals(string heading, IEnumerable<double> values) => Block(
            heading, values, value => bytes.Write(BinaryPrimitives.ReverseEndianness(BitConverter.DoubleToInt64Bits(value))));
        void Wholes(string heading, IEnumerable<int> values) =>
            Block(heading, values, value => bytes.Write(BinaryPrimitives.ReverseEndianness(value)));
        void Block<T>(string heading, IEnumerable<T> values, Action<T> write)
        {
            Text(heading + "\n");
            foreach (T value in values)
            {
                write(value);
            }

            Text("\n");
        }

        (int points, int faces) = (surface.Points.Length, surface.Triangles.Length);
        Text($"# vtk DataFile Version 4.2\n{Legend[..Math.Min(Legend.Length, 255)]}\nBINARY\nDATASET UNSTRUCTURED_GRID\n");
        Reals($"POINTS {points} double", surface.Points.SelectMany(load => new[] { load.V, load.H, load.M }));
        Wholes($"CELLS {faces} {4L * faces}", surface.Triangles.SelectMany(face => new[] { 3, face.A, face.B, face.C }));
        Wholes($"CELL_TYPES {faces}", Enumerable.Repeat(TriangleCell, faces));
        Reals($"POINT_DATA {points}\nVECTORS velocity double",
            surface.Normals.SelectMany(normal => new[] { normal.W, normal.U, normal.Omega }));
        Wholes("SCALARS mechanism int 1\nLOOKUP_TABLE default",
            surface.Mechanisms.Select(mechanism => Array.IndexOf(mechanisms, mechanism)));
    }

    private void WriteStl(Surface surface)
    {
        Vector3 Corner(int point) =>
            new((float)surface.Points[point].V, (float)surface.Points[point].H, (float)surface.Points[point].M);
        Text(Title.PadRight(80));
        bytes.Write(surface.Triangles.Length);
        foreach (Triangle face in surface.Triangles)
        {
            (Vector3 a, Vector3 b, Vector3 c) = (Corner(face.A), Corner(face.B), Corner(face.C));
            Vector3 normal = Vector3.Normalize(Vector3.Cross(b - a, c - a));
            foreach (Vector3 vector in (ReadOnlySpan<Vector3>)[float.IsFinite(normal.LengthSquared())
                ? normal
                : default, a, b, c])
            {
                bytes.Write(vector.X);
                bytes.Write(vector.Y);
                bytes.Write(vector.Z);
            }

            bytes.Write((short)0);
        }
    }
}
