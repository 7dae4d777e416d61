using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>Chooses the coarse mesh from which a load's search starts.</summary>
internal static class FirstMesh
{
    // In widths. The mesh reaches far enough for the load to spread until prisms can take it.
    private const double Cell = 0.25, Extent = 20;

    /// <summary>The load is about that at failure.</summary>
    public static TriangleMesh For(PlaneFooting strip, Vhm load)
    {
        Footing footing = strip.Footing;
        double tip = footing.Embedment, extent = Extent * Math.Max(strip.Reach / 2, 1 + tip);
        extent = footing.Room is Room room ? 0.5 + room.ForStress.X : extent;

        // A base that lifts bears on about B − 2e, and its mechanism is as small. So is that round a short skirt.
        double contact = footing.Opens && load.V > 0 ? Math.Clamp(1 - (2 * Math.Abs(load.M) / load.V), 2e-3, 1) : 1;
        double usual = tip > 0 ? Math.Min(4 * tip, Cell) : Cell;

        // Sand with little strength at the surface builds up its pressure from nothing at each edge.
        usual /= strip.SinFriction > 0 && footing.Strength.Below(0) < 0.2 ? Math.Max(strip.Reach / 3, 1) : 1;
        double loaded = Math.Min(usual, Math.Max(2 * Cell * contact, tip));
        (double left, double right) = load.M < 0 ? (loaded, usual) : (usual, loaded);
        bool isOneSoil = footing.Strength.IsOneLine(0, 2 * extent) && !footing.Seabed.Changes.Any(depth => depth < 2 * extent);
        return isOneSoil && tip == 0 && footing.Room is null ? RingLayout.Lay(strip, left, right, extent)
            : MeshRefiner.WithFinerFans(MeshRefiner.Graded(ColumnLayout.Lay(strip, Cell, extent), 1.5 * left, 1.5 * right));
    }
}
