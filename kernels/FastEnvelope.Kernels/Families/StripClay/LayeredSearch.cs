using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>One closed-form mechanism on layered clay, with its velocity at unit dissipation.</summary>
internal readonly record struct LayeredCandidate(int Mechanism, Parameters<Lane64> Parameters, Vhm Velocity);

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

    public LayeredCandidate Best(Vhm load)
    {
        LayeredCandidate[] starts = Array.ConvertAll(tables, table => Scan(table, load));
        double most = starts.Max(start => load.BestWork(start.Velocity));
        return starts.Where(start => load.BestWork(start.Velocity) >= Hopeless * most)
            .Select(start => Refine(start, load))
            .MaxBy(found => load.BestWork(found.Velocity));
    }

    [MethodImpl(Jit.Stage)]
    private static LayeredCandidate Scan(LayeredCandidate[] table, Vhm load)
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
        ParameterInfo[] own = StripFamily.Mechanisms[mechanism].Parameters;
        return own.Length == 1
            ? lengths.Select(length => Candidate(mechanism, own[0].IsAngle ? length / Longest * own[0].Limit : length, 0, 0))
            : from first in lengths
              from second in lengths
              select Enumerable.Range(1, own.Length > 2 ? 5 : 1)
                  .Select(tenths => Candidate(mechanism, first, second, tenths * Math.PI / 10))
                  .MaxBy(entry => entry.Velocity.M);
    }

    private LayeredCandidate Candidate(int mechanism, double first, double second, double third)
    {
        ParameterInfo[] own = StripFamily.Mechanisms[mechanism].Parameters;
        double Limited(int i, double value) => i < own.Length ? Math.Min(value, Math.Min(own[i].Limit, Longest)) : 0;
        Parameters<Lane64> parameters =
            new() { First = Limited(0, first), Second = Limited(1, second), Third = Limited(2, third) };
        Motion<Lane64> motion = mechanisms.MotionOf(mechanism, parameters);
        double dissipation = motion.Dissipation.Value;
        return new(
            mechanism, parameters,
                new Vhm(motion.W.Value, motion.U.Value, motion.Omega.Value) * (dissipation > 0 ? 1 / dissipation : 0));
    }

    private LayeredCandidate Refine(LayeredCandidate best, Vhm load)
    {
        int moves = StripFamily.Mechanisms[best.Mechanism].Parameters.Length switch { 1 => 2, 2 => 6, _ => 8 };
        for ((double stride, int round) = (Pitch / 2, 0); stride > Finest && round < 60; round++)
        {
            // The pattern turns from round to round, so that it can follow the limit that a hard base sets.
            bool improved = false;
            for (int move = 0; move < moves; move++)
            {
                (double sin, double cos) = Math.SinCos((move * Math.PI / 3) + (round * 0.4));
                double along = move % 2 == 0 ? stride : -stride;
                (double first, double second, double third) =
                    moves == 2 ? (along, 0, 0) : move < 6 ? (cos * stride, sin * stride, 0) : (0.0, 0.0, along);
                Parameters<Lane64> at = best.Parameters;
                LayeredCandidate tried = Candidate(
                    best.Mechanism, at.First.Value * Math.Exp(first), at.Second.Value * Math.Exp(second),
                        at.Third.Value * Math.Exp(third));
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
