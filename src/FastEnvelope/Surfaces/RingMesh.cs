using System.Runtime.CompilerServices;

namespace FastEnvelope;

/// <summary>Triangles between rings of points that are numbered in order.</summary>
/// <param name="triangles">How many there will be.</param>
/// <param name="first">The first ring, as <see cref="Add"/> takes them.</param>
internal sealed class RingMesh(int triangles, double[] first)
{
    private double[] latest = first;
    private int latestStart;
    private int count;

    public Triangle[] Triangles { get; } = new Triangle[triangles];

    /// <summary>Walks round the latest ring and a new one together, each step on the one whose next edge comes first.</summary>
    /// <param name="ring">Its points' shares of a turn, and then the first again, one turn on. A pole has only the one.</param>
    /// <param name="start">The number of its first point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] ring, int start)
    {
        int oldEdges = latest.Length - 1;
        int newEdges = ring.Length - 1;
        for (int i = 0, j = 0; i < oldEdges || j < newEdges;)
        {
            int onOld = latestStart + (i < oldEdges ? i : 0);
            int onNew = start + (j < newEdges ? j : 0);
            bool alongOld = j == newEdges || (i < oldEdges && latest[i] + latest[i + 1] < ring[j] + ring[j + 1]);
            int third = alongOld ? latestStart + (++i < oldEdges ? i : 0) : start + (++j < newEdges ? j : 0);
            Triangles[count++] = new(onOld, onNew, third);
        }

        (latest, latestStart) = (ring, start);
    }
}
