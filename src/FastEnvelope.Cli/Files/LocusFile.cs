using System.Numerics;
using System.Text;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Files;

/// <summary>
/// Writes a surface or a section, and after it the inner one if there is one. In a mesh x, y and z are the envelope's three
/// components, and each mechanism has a number.
/// </summary>
internal sealed class LocusFile(Envelope envelope, FailureLocus[] loci, BinaryWriter bytes)
{
    private readonly Mechanism[] mechanisms = [.. loci.SelectMany(locus => locus.Mechanisms.Distinct()).Distinct()];
    private readonly int pointCount = loci.Sum(locus => locus.Points.Length);

    private string Title => $"FastEnvelope {string.Join(" and ", loci.Select(locus => Names.Of(locus.Kind)))}; "
        + $"x y z are {string.Join(' ', AxesOf(envelope))}{(envelope.Foundation.Units is UnitSystem units ? $" in {units}" : "")}";

    private string Legend => $"{Title}; mechanisms: {string.Join(", ", mechanisms.Select((mechanism, i) => $"{i} {mechanism}"))}";

    private int FaceCount => loci.Cast<Surface>().Sum(surface => surface.Triangles.Length);

    /// <summary>Each surface's points are numbered on from the last one's.</summary>
    private IEnumerable<Triangle> Faces =>
        loci.Cast<Surface>().SelectMany((surface, at) => at * loci[0].Points.Length is var first
        ? surface.Triangles.Select(face => new Triangle(first + face.A, first + face.B, first + face.C))
        : []);

    public static void Write(Envelope envelope, FailureLocus[] loci, string format, OutputFile file)
    {
        if (format is ".csv" or ".json")
        {
            UnitSystem? units = envelope.Foundation.Units;
            string[] motions = envelope.Model.Slice is var (axes, _)
                ? [.. axes.Select(axis => CapacityColumns.Motions[(int)axis])]
                : ["w", "u", "omega"];
            string[] header = [.. AxesOf(envelope), .. motions, "mechanism", "kind", .. TableWriter.UnitsHeading(units)];
            TableWriter table = format == ".csv" ? new CsvTable(file.Writer, header) : new JsonTable(file.Writer, header);
            table.LastCell = units?.ToString();
            foreach (FailureLocus locus in loci)
            {
                for (int i = 0; i < locus.Points.Length; i++)
                {
                    table.Add(locus.Points[i]).Add(locus.Normals[i]).Add(locus.Mechanisms[i].Name).Add(Names.Of(locus.Kind));
                }
            }

            table.Finish();
            return;
        }

        // Not disposed, because the file closes the stream.
        BinaryWriter bytes = new(new BufferedStream(file.Bytes, 1 << 16));
        LocusFile writer = new(envelope, loci, bytes);
        Action write = format switch
        {
            ".npy" => writer.WriteNpy,
            ".ply" => writer.WritePly,
            ".vtk" => writer.WriteVtk,
            _ => writer.WriteStl,
        };
        write();
        bytes.Flush();
    }

    private static IEnumerable<string> AxesOf(Envelope envelope) =>
        Enum.GetValues<Axis>().Select(axis => Names.Of(axis, envelope));

    private void Text(string text) => bytes.Write(Encoding.ASCII.GetBytes(text));

    private void WriteRows(bool withMechanisms)
    {
        foreach (FailureLocus locus in loci)
        {
            for (int i = 0; i < locus.Points.Length; i++)
            {
                (Load load, Velocity normal) = (locus.Points[i], locus.Normals[i]);
                foreach (double value in (ReadOnlySpan<double>)[load.V, load.H, load.M, normal.W, normal.U, normal.Omega])
                {
                    bytes.Write(value);
                }

                if (withMechanisms)
                {
                    bytes.Write(Array.IndexOf(mechanisms, locus.Mechanisms[i]));
                }
            }
        }
    }

    private void WriteNpy()
    {
        int points = loci[0].Points.Length;
        bytes.Write(NumPyFiles.Header("<f8", loci.Length > 1 ? [loci.Length, points, 6] : [points, 6]));
        WriteRows(withMechanisms: false);
    }

    private void WritePly()
    {
        Text($"ply\nformat binary_little_endian 1.0\ncomment {Legend}\nelement vertex {pointCount}\n");
        Text(string.Concat("x y z nx ny nz".Split(' ').Select(name => $"property double {name}\n")) + "property int mechanism\n");
        Text($"element face {FaceCount}\nproperty list uchar int vertex_indices\nend_header\n");
        WriteRows(withMechanisms: true);
        foreach (Triangle face in Faces)
        {
            bytes.Write((byte)3);
            bytes.Write(face.A);
            bytes.Write(face.B);
            bytes.Write(face.C);
        }
    }

    private void WriteVtk()
    {
        const int TriangleCell = 5;
        VtkWriter vtk = new(bytes, Legend, "UNSTRUCTURED_GRID");
        vtk.Reals($"POINTS {pointCount} double", loci.SelectMany(locus => locus.Points).SelectMany(load =>
            new[] { load.V, load.H, load.M }));
        vtk.Wholes($"CELLS {FaceCount} {4L * FaceCount}", Faces.SelectMany(face => new[] { 3, face.A, face.B, face.C }));
        vtk.Wholes($"CELL_TYPES {FaceCount}", Enumerable.Repeat(TriangleCell, FaceCount));
        vtk.Reals(
            $"POINT_DATA {pointCount}\nVECTORS velocity double",
            loci.SelectMany(locus => locus.Normals).SelectMany(normal => new[] { normal.W, normal.U, normal.Omega }));
        vtk.Wholes(
            "SCALARS mechanism int 1\nLOOKUP_TABLE default",
            loci.SelectMany(locus => locus.Mechanisms).Select(mechanism => Array.IndexOf(mechanisms, mechanism)));
    }

    private void WriteStl()
    {
        Vector3 Corner(int point) => loci[point / loci[0].Points.Length].Points[point % loci[0].Points.Length] is var load
            ? new((float)load.V, (float)load.H, (float)load.M)
            : default;
        Text(Title.PadRight(80)[..80]);
        bytes.Write(FaceCount);
        foreach (Triangle face in Faces)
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
