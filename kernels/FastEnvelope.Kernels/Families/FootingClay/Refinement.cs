using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.FootingClay;

/// <summary>
/// Narrows the bounds on some rays. It solves the ray that is furthest from its goal, on a grid just fine enough to get there,
/// and then looks at all of them again, since each proof helps its neighbours.
/// </summary>
internal sealed class Refinement(Launcher launcher, Workshop workshop, SpatialRay[] rays)
{
    // Among many rays, a first pass to this gap finds the few that can govern.
    private const double Screening = 0.2;

    // This share of the usual push stops a stress field's load from swinging about its limit.
    private const double Gentle = 0.3;

    // A ray that needs patience is scouted again, with this multiple of the usual steps.
    private const double ScoutingPatience = 5;

    private readonly FootingShape shape = workshop.Bounds.Shape;
    private readonly Dictionary<SpatialRay, Attempt> attempts = [];
    private readonly Bracket[] brackets = new Bracket[rays.Length];

    /// <summary>Told the brackets whenever they have changed, and how many rays are still open.</summary>
    public Action<Bracket[], int>? Listener { get; init; }

    /// <summary>Gives the rays that have not met the goal, with the lower bound that each needed.</summary>
    public (SpatialRay Ray, double Needed)[] Run(Goal goal)
    {
        if (rays.Length > 2 && goal is { EveryRay: false, UpperOnly: false, Gap: < Screening })
        {
            Run(goal with { Gap = Screening });
        }

        for (int[] open = [.. Enumerable.Range(0, rays.Length)]; ;)
        {
            Update(open);
            double least = brackets.Select(bracket => bracket.Upper).Append(double.PositiveInfinity).Min();
            double Needed(int row) => goal.Needed(goal.EveryRay ? brackets[row].Upper : least);
            open = Array.FindAll(open, row => !(brackets[row].Lower >= Needed(row)));
            Listener?.Invoke(brackets, open.Length);
            int[] hopeful = Array.FindAll(open, row => !(attempts.GetValueOrDefault(rays[row])?.IsSpent ?? false));
            int weakest = open.Length > 0 ? open.MinBy(row => brackets[row].Upper) : -1;
            if (hopeful.Length == 0 || workshop.Work >= goal.MostWork
                || (goal is { UpperOnly: true, EveryRay: false } && !hopeful.Contains(weakest)))
            {
                return goal.UpperOnly ? [] : Array.ConvertAll(open, row => (rays[row], Needed(row)));
            }

            // The least upper bound sets what all the others need, so it is looked at first.
            bool isUnsure = hopeful.Contains(weakest)
                && (goal.UpperOnly || attempts.GetValueOrDefault(rays[weakest])?.Guide is null);
            int next = isUnsure && !goal.EveryRay ? weakest : hopeful.MinBy(row => brackets[row].Lower / Needed(row));
            Advance(rays[next], brackets[next], Needed(next), goal);
        }
    }

    /// <summary>Works until a load is proved to be carried or to fail, or no more can be done.</summary>
    public static Bracket Decide(Launcher launcher, Workshop workshop, SixVector load, Goal goal)
    {
        SpatialRay ray = new(default, load);
        new Refinement(launcher, workshop, [ray]).Run(goal);
        return workshop.Bounds.Bracket(ray);
    }

    private void Update(int[] rows)
    {
        const int Share = 64;
        FootingBounds bounds = workshop.Bounds;
        launcher.Map((rows.Length + Share - 1) / Share, part =>
        {
            foreach (int row in rows.AsSpan(part * Share, Math.Min(Share, rows.Length - (part * Share))))
            {
                brackets[row] = bounds.Bracket(rays[row]);
            }

            return part;
        });
    }

    private Attempt AttemptAt(SpatialRay ray) => attempts.TryGetValue(ray, out Attempt? known) ? known : attempts[ray] = new();

    /// <summary>Whether a load is proved to fail, or no more can be done to prove that it is carried.</summary>
    private bool IsHopeless(SpatialRay load) => AttemptAt(load).IsSpent || workshop.Bounds.Outer.Meet(load).Factor < 1;

    /// <summary>
    /// Takes the next step for one ray: closed forms, a coarse mechanism, and then finer fields of each kind in turn.
    /// </summary>
    private void Advance(SpatialRay ray, Bracket bracket, double needed, Goal goal)
    {
        Attempt attempt = AttemptAt(ray);
        if (!attempt.HasClosedForms)
        {
            attempt.HasClosedForms = true;
            workshop.Bounds = workshop.Bounds.With(new ClosedFormSearch(shape).Along(ray, workshop.Bounds.Guess(ray)));
        }
        else if (!bracket.Inner.HeldIsCarried && !bracket.Outer.HeldFails && !goal.UpperOnly)
        {
            // Nothing is proved of a ray until its held load is, or else the load at which it enters the envelope.
            SpatialRay alone = new(ray.Held);
            bool triesEntry = ray.Entry > 0 && IsHopeless(alone);
            alone = triesEntry ? new(ray.At(ray.Entry)) : alone;
            if (triesEntry && IsHopeless(alone))
            {
                attempt.IsSpent = true;
                return;
            }

            Advance(alone, workshop.Bounds.Bracket(alone), 1, goal with { Gap = goal.Gap / 2 });
            attempt.IsSpent = ray.Entry == 0 && AttemptAt(alone).IsSpent;
        }
        else if (!(bracket.Upper > 0) || ray.Scaled == default)
        {
            attempt.IsSpent = true;
        }
        else if (attempt.Guide is null)
        {
            attempt.Guide = workshop.Scout(ray, rounds: 2);
        }
        else if (attempt.Ladder.NeedsPatience(shape, bracket))
        {
            (attempt.Ladder, attempt.Firmness) = (new() { IsPatient = true }, null);
            attempt.Guide = workshop.Scout(ray, rounds: 2, patience: ScoutingPatience);
        }
        else
        {
            Solve(ray, attempt, bracket, needed, goal);
        }
    }

    private void Solve(SpatialRay ray, Attempt attempt, Bracket bracket, double needed, Goal goal)
    {
        Guide guide = attempt.Guide! with { Factor = Math.Min(bracket.Upper, attempt.Guide.Factor * 10) };
        if (attempt.Ladder.Next(shape, ray, bracket, needed, goal) is not var (isUpper, fineness))
        {
            attempt.IsSpent = true;
        }
        else if (isUpper)
        {
            workshop.Upper(ray, guide, fineness, attempt.Ladder.Patience(isUpper, fineness));
            (attempt.Ladder.UpperIsCapped, attempt.IsSpent) = (workshop.WasCapped, goal.UpperOnly);
        }
        else
        {
            double patience = attempt.Ladder.Patience(isUpper, fineness);
            workshop.Lower(ray, guide, fineness, patience, attempt.Firmness ?? Gentle);
            attempt.Firmness ??= FirmHelps(ray, guide, fineness, patience) ? 1 : Gentle;
            attempt.Ladder.LowerIsCapped = workshop.WasCapped;
        }
    }

    /// <summary>Whether the usual push finds a better stress field than the gentle one has just found.</summary>
    private bool FirmHelps(SpatialRay ray, Guide guide, double fineness, double patience)
    {
        double gently = workshop.Bounds.Bracket(ray).Lower;
        workshop.Forget();
        workshop.Lower(ray, guide, fineness, patience);
        return workshop.Bounds.Bracket(ray).Lower > gently;
    }

    /// <summary>How far one ray has been taken.</summary>
    private sealed class Attempt
    {
        public bool HasClosedForms { get; set; }

        public Guide? Guide { get; set; }

        public Ladder Ladder { get; set; } = new();

        /// <summary>The share of the usual push for its stress fields, or null if both kinds are still to be tried.</summary>
        public double? Firmness { get; set; } = 1;

        public bool IsSpent { get; set; }
    }
}
