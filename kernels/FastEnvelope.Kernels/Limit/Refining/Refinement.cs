using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Refining;

/// <summary>A ray that has not met its goal, with the lower bound that it needs.</summary>
internal readonly record struct OpenRay(SpatialRay Ray, Bracket Bracket, double Needed);

/// <summary>
/// Narrows the bounds on some rays, in three components or in six. It solves those that are furthest from their goal, and then
/// looks at all of them again, since each proof helps its neighbours. It is for one caller.
/// </summary>
/// <typeparam name="THull">How the safe loads are blended.</typeparam>
internal abstract class Refinement<THull>(Launcher launcher, CancellationToken cancellation)
    where THull : ISafeHull<THull>
{
    // Each thread brackets this many rays at a time.
    private const int RaysInShare = 64;

    public abstract ProvedBounds<THull> Bounds { get; }

    /// <summary>The points or cones, times steps, so far.</summary>
    public abstract double Work { get; }

    /// <summary>Told the least lower and upper bounds, and how many rays are open, whenever those may have changed.</summary>
    public Action<double, double, int>? Listener { get; set; }

    /// <summary>Gives the rays that have not met the goal.</summary>
    public virtual OpenRay[] Run(SpatialRay[] rays, Goal goal)
    {
        // Each verdict has its own limit, so that it does not depend on how many others are wanted.
        (var brackets, double limit) = (new Bracket[rays.Length], Work + (goal.MostWork * (goal.Decides ? rays.Length : 1)));
        int[] rows = [.. Enumerable.Range(0, rays.Length)];
        while (rows.Length > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            Update(rays, brackets, rows);
            Bracket weakest = brackets.MinBy(bracket => bracket.Upper);
            double least = weakest.Upper;
            double NeededBeside(Bracket bracket) => goal.Beside(bracket.Outer.Cut).Needed(bracket.Upper);
            double Needed(int row) => NeededBeside(goal.EveryRay ? brackets[row] : weakest);
            rows = Array.FindAll(rows, row => !(brackets[row].Lower >= Needed(row)));
            Listener?.Invoke(brackets.Min(bracket => bracket.Lower), least, rows.Length);
            OpenRay[] open = Array.ConvertAll(rows, row => new OpenRay(rays[row], brackets[row], Needed(row)));
            Goal left = goal with { MostWork = limit - Work };
            if (open.Length == 0 || Work >= limit || !Advance(open, least, goal.Decides ? goal : left))
            {
                return goal.UpperOnly ? [] : open;
            }
        }

        return [];
    }

    /// <summary>Does some work on some of the open rays, or tells that no more can be done.</summary>
    /// <param name="open">Those rays.</param>
    /// <param name="least">The least upper bound among all the rays.</param>
    /// <param name="goal">With the work that is left.</param>
    protected abstract bool Advance(OpenRay[] open, double least, Goal goal);

    private void Update(SpatialRay[] rays, Bracket[] brackets, int[] rows)
    {
        (ProvedBounds<THull> bounds, int[][] shares) = (Bounds, [.. rows.Chunk(RaysInShare)]);
        launcher.Map(shares.Length, share =>
        {
            Array.ForEach(shares[share], row => brackets[row] = bounds.BracketOf(rays[row], brackets[row]));
            return share;
        });
    }
}
