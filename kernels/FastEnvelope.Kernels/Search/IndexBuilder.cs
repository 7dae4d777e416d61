using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>Builds a <see cref="DirectionIndex"/> by searching every patch at every node.</summary>
internal sealed class IndexBuilder
{
    // Utilisations that are closer than this are equal but for rounding.
    private const double Tie = 1 + 1e-13;

    private readonly TableSearch search;
    private readonly Vhm[] loads;
    private readonly Outcome<Lane64>[][] outcomes;
    private readonly Candidate[] winners;
    private readonly List<double> leads = [];

    private IndexBuilder(TableSearch search, Vhm[] loads)
    {
        this.search = search;
        this.loads = loads;
        outcomes = new Outcome<Lane64>[search.Patches.Length][];
        winners = new Candidate[loads.Length];
        Array.Fill(winners, search.Sliding);
        for (int patch = 0; patch < outcomes.Length; patch++)
        {
            outcomes[patch] = search.Search(search.Patches[patch], loads);
            KeepWinners(search.Patches[patch].Mechanism, outcomes[patch]);
        }
    }

    public static DirectionIndex Build(TableSearch search)
    {
        IndexBuilder axes = new(search, [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)]);
        Vhm capacities = new(axes.Capacity(0), axes.Capacity(1), axes.Capacity(2));
        Vhm extent = new(Extent(capacities.V), Extent(capacities.H), Extent(capacities.M));
        var nodes = new Vhm[DirectionGrid.Nodes];
        for (int node = 0; node < nodes.Length; node++)
        {
            nodes[node] = DirectionGrid.Direction(node) * extent;
        }

        return new(new IndexBuilder(search, nodes).Pack(), capacities, new(1 / extent.V, 1 / extent.H, 1 / extent.M));

        static double Extent(double capacity) => double.IsFinite(capacity) ? capacity : 1;
    }

    private static bool AreClose(in Outcome<Lane64> a, in Outcome<Lane64> b) =>
        Math.Abs(a.Across.Value - b.Across.Value) < Lead.SamePeak
        && Math.Abs(a.Outward.Value - b.Outward.Value) < Lead.SamePeak;

    private double Capacity(int load) => 1 / loads[load].BestWork(winners[load].Velocity);

    private void KeepWinners(int mechanism, Outcome<Lane64>[] found)
    {
        for (int load = 0; load < loads.Length; load++)
        {
            if (found[load].Unfinished.Value != 0)
            {
                throw new ArithmeticException("The search did not converge while the envelope was being built.");
            }

            if (found[load].Utilisation.Value > loads[load].BestWork(winners[load].Velocity) * Tie)
            {
                winners[load] = Candidate.From(mechanism, found[load].Motion, found[load].Parameters);
            }
        }
    }

    private double[] Pack()
    {
        double[] starts = new double[DirectionGrid.Cells + 1];
        for (int cell = 0; cell < DirectionGrid.Cells; cell++)
        {
            starts[cell] = DirectionIndex.Leads + leads.Count;
            AddLeads(DirectionGrid.Corner(cell, 0), DirectionGrid.Corner(cell, 1), DirectionGrid.Corner(cell, 2));
        }

        double[] table = new double[DirectionIndex.Leads + leads.Count];
        starts[^1] = table.Length;
        starts.CopyTo(table, DirectionIndex.LeadStarts);
        leads.CopyTo(table, DirectionIndex.Leads);
        search.Sliding.Write(new ArrayBuffer(table), DirectionIndex.Sliding);
        for (int node = 0; node < winners.Length; node++)
        {
            int row = DirectionIndex.Nodes + (node * DirectionIndex.NodeWidth);
            table[row] = loads[node].BestWork(winners[node].Velocity);
            winners[node].Write(new ArrayBuffer(table), row + 1);
        }

        return table;
    }

    private void AddLeads(int a, int b, int c)
    {
        Vhm centre = loads[a] + loads[b] + loads[c];
        Vhm blend = centre.BestVariant(winners[a].Velocity) + centre.BestVariant(winners[b].Velocity);
        blend = (blend + centre.BestVariant(winners[c].Velocity)) * (1.0 / 3);
        Vhm sliding = centre.BestVariant(search.Sliding.Velocity);
        Vhm blendFloor = new Vhm(
            loads[a].Dot(blend), loads[b].Dot(blend), loads[c].Dot(blend)) * (Tie / (1 + search.Stiffening));
        Vhm slidingFloor = new Vhm(loads[a].Dot(sliding), loads[b].Dot(sliding), loads[c].Dot(sliding)) * Tie;
        for (int patch = 0; patch < outcomes.Length; patch++)
        {
            Outcome<Lane64>[] found = outcomes[patch];
            Vhm ceiling = new(found[a].Utilisation.Value, found[b].Utilisation.Value, found[c].Utilisation.Value);

            // The floors are linear over the cell, and a query never does worse than either.
            if (IsBelow(ceiling, blendFloor) || IsBelow(ceiling, slidingFloor))
            {
                continue;
            }

            if (AreClose(found[a], found[b]) && AreClose(found[b], found[c]) && AreClose(found[a], found[c]))
            {
                AddLead(search.Patches[patch], ceiling, found[a], found[b], found[c]);
                continue;
            }

            AddLead(search.Patches[patch], ceiling, found[a], found[a], found[a]);
            if (!AreClose(found[a], found[b]))
            {
                AddLead(search.Patches[patch], ceiling, found[b], found[b], found[b]);
            }

            if (!AreClose(found[a], found[c]) && !AreClose(found[b], found[c]))
            {
                AddLead(search.Patches[patch], ceiling, found[c], found[c], found[c]);
            }
        }

        static bool IsBelow(in Vhm x, in Vhm y) => x.V <= y.V && x.H <= y.H && x.M <= y.M;
    }

    private void AddLead(Patch patch, in Vhm ceiling, in Outcome<Lane64> a, in Outcome<Lane64> b, in Outcome<Lane64> c) =>
        leads.AddRange(
            ceiling.V, ceiling.H, ceiling.M,
            a.Across.Value, b.Across.Value, c.Across.Value,
            a.Outward.Value, b.Outward.Value, c.Outward.Value,
            patch.Mechanism, patch.Sign, patch.AcrossLow, patch.AcrossHigh);
}
