using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Fields;

/// <summary>One closed-form mechanism on layered clay, with its velocity at unit dissipation.</summary>
internal readonly record struct LayeredCandidate(int Mechanism, Triple Parameters, Triple Velocity);

/// <summary>
/// Finds a load's best closed-form mechanism on layered clay: it scans a table, and then closes in by pattern search.
/// </summary>
internal sealed class LayeredSearch
{
    // Parameters are searched by their logarithms. Beyond the longest, the integrals would lose digits.
    private const double Shortest = 2e-3;
    private const double Longest = 1e3;
    private const int Steps = 56;
    private const double Finest = 2e-3;

    // A mechanism whose best entry falls this far short is not refined.
    private const double Hopeless = 0.93;

    private static readonly double Pitch = Math.Log(Longest / Shortest) / Steps;

    private readonly LayeredMechanisms mechanisms;
    private readonly LayeredCandidate[][] tables;

    public LayeredSearch(Ground ground, int[] chosen)
    {
        mechanisms = new(ground);
        tables = [.. chosen.Select(mechanism => Table(mechanism).Where(entry => entry.Velocity.Size > 0).ToArray())];
    }

    public LayeredCandidate Best(Triple load)
    {
        LayeredCandidate[] starts = Array.ConvertAll(tables, table => Scan(table, load));
        double most = starts.Max(start => load.BestWork(start.Velocity));
        return starts.Where(start => load.BestWork(start.Velocity) >= Hopeless * most)
            .Select(start => Refine(start, load))
            .MaxBy(found => load.BestWork(found.Velocity));
    }

    [MethodImpl(Jit.Stage)]
    private static LayeredCandidate Scan(LayeredCandidate[] table, Triple load)
    {
        (int best, double most) = (-1, 0);
        for (int i = 0; i < table.Length; i++)
        {
            if (load.BestWork(table[i].Velocity) is double work && work > most)
            {
                (best, most) = (i, work);
            }
        }

        return best < 0 ? default : table[best];
    }

    private IEnumerable<LayeredCandidate> Table(int mechanism)
    {
        double[] lengths = [.. Enumerable.Range(0, Steps + 1).Select(step => Shortest * Math.Exp(step * Pitch))];
        return mechanism switch
        {
            LayeredMechanisms.Green => lengths.Select(length => Candidate(mechanism, new(length / Longest * Math.PI / 2, 0, 0))),
            LayeredMechanisms.Scoop => lengths.Select(length => Candidate(mechanism, new(length, 0, 0))),
            _ => from offset in lengths
                 from level in lengths
                 select Enumerable.Range(1, mechanism == LayeredMechanisms.ScoopFan ? 5 : 1)
                     .Select(exit => Candidate(mechanism, new(offset, level, exit * Math.PI / 10)))
                     .MaxBy(entry => entry.Velocity.M),
        };
    }

    private LayeredCandidate Candidate(int mechanism, Triple given)
    {
        double limit = mechanism == LayeredMechanisms.Green ? Math.PI / 2 : Longest;
        Triple parameters = new(Math.Min(given.V, limit), Math.Min(given.H, limit), Math.Min(given.M, Math.PI));
        double dissipation = mechanisms.Dissipation(mechanism, parameters);
        return new(
            mechanism, parameters, LayeredMechanisms.Velocity(mechanism, parameters) * (dissipation > 0 ? 1 / dissipation : 0));
    }

    private LayeredCandidate Refine(LayeredCandidate best, Triple load)
    {
        int moves = best.Mechanism switch { LayeredMechanisms.ScoopFan => 8, LayeredMechanisms.BrinchHansen => 6, _ => 2 };
        for ((double stride, int round) = (Pitch / 2, 0); stride > Finest && round < 60; round++)
        {
            // The pattern turns from round to round, so that it can follow the limit that a hard base sets.
            bool improved = false;
            for (int move = 0; move < moves; move++)
            {
                (double sin, double cos) = Math.SinCos((move * Math.PI / 3) + (round * 0.4));
                double along = move % 2 == 0 ? stride : -stride;
                Triple step = moves == 2 ? new(along, 0, 0) : move < 6 ? new(cos * stride, sin * stride, 0) : new(0, 0, along);
                Triple factors = new(Math.Exp(step.V), Math.Exp(step.H), Math.Exp(step.M));
                LayeredCandidate tried = Candidate(best.Mechanism, best.Parameters * factors);
                if (load.BestWork(tried.Velocity) > load.BestWork(best.Velocity) * (1 + 1e-6))
                {
                    (best, improved) = (tried, true);
                }
            }

            stride *= improved ? 1 : 0.5;
        }

        return best;
    }
}
