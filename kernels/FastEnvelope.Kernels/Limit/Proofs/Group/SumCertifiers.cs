using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>A group's stress field, as a blend for each body of a layout.</summary>
internal sealed record GroupStress(GroupLayout Layout, BlendPart[][] Blends);

/// <summary>A group's mechanism, as a sum for each body of a layout.</summary>
internal sealed record GroupMechanism(GroupLayout Layout, (Cut Cut, double Weight)[][] Sums);

/// <summary>
/// Each body's stress stays in its own <see cref="Room"/>, so the stresses add up to an admissible field, and their loads add up
/// to one that the group carries. A pinned body's load must have no moment about its pin.
/// </summary>
internal sealed class StressSumCertifier : SafeLoad.Certifier
{
    private const double Rounding = 1e-10;

    /// <param name="layout">The bodies.</param>
    /// <param name="blends">For each, some of the proofs of its kind.</param>
    public static SafeLoad? Certify(GroupLayout layout, BlendPart[][] blends)
    {
        SixVector total = default;
        foreach ((GroupBody body, BlendPart[] blend) in layout.Bodies.Zip(blends))
        {
            SixVector load = LoadOf(blend);
            if (layout.IsBlock || !Array.TrueForAll(blend, part => part.Weight >= 0)
                || !(blend.Sum(part => part.Weight) <= 1 + Rounding)
                || !Array.TrueForAll(body.Swings, swing => Math.Abs(swing.Dot(load)) <= Rounding * Math.Max(load.Largest, 1)))
            {
                return null;
            }

            total += body.Place.LoadToGroup(load);
        }

        bool restsOnRock = blends.Any(blend => blend.Any(part => part.Safe.RestsOnRock));
        return Issue(total.Each(part => Math.Abs(part) > 1e-13 * total.Largest ? part : 0), restsOnRock,
            new GroupStress(layout, blends));
    }

    public static SixVector LoadOf(BlendPart[] blend) =>
        blend.Aggregate(default(SixVector), (sum, part) => sum + (part.Image.Of(part.Safe.Load) * part.Weight));
}

/// <summary>
/// A sum of flows keeps the flow rule, and dissipates no more than they do apart. So the bodies' mechanisms add up to one for the
/// group, if none moves the ground at another body, and each body follows the structure but for a swing about its pin.
/// </summary>
internal sealed class MechanismSumCertifier : Cut.Certifier
{
    // A body may miss its motion by this share of the structure's. A footing that slides for nothing could hide any miss behind
    // its speed, so the miss must also be far within the allowance that each dissipation has.
    private const double Rounding = 1e-11, ShareOfDissipation = 1e-8;

    // A mechanism with less than this share of the dissipation is not counted in the depth.
    private const double Slight = 0.02;

    public static bool Fits(Cut cut, FootingShape kind) =>
        kind.Footing.Room is not Room room || cut.Source.Reach.IsWithin(room.ForFlow);

    /// <param name="layout">The bodies.</param>
    /// <param name="motion">The structure's.</param>
    /// <param name="sums">For each body, some of the proofs of its kind.</param>
    public static Cut? Certify(GroupLayout layout, SixVector motion, (Cut Cut, double Weight)[][] sums)
    {
        double dissipation = sums.Sum(sum => sum.Sum(part => part.Weight * part.Cut.Dissipation));
        foreach ((int at, GroupBody body) in layout.Bodies.Index())
        {
            SixVector missed = MotionOf(sums[at]) - body.Place.MotionToOwn(motion);
            missed = body.Pin is (double, double) pin ? Placement.MotionAt(missed, pin) with { Mx = 0, My = 0, T = 0 } : missed;
            if (!(missed.Largest <= Rounding * motion.Largest * body.Place.Force)
                || (dissipation > 0 && missed.Largest > ShareOfDissipation * dissipation)
                || !Array.TrueForAll(sums[at], part => part.Weight >= 0 && Fits(part.Cut, layout.Kinds[layout.KindOf[at]])))
            {
                return null;
            }
        }

        double depth = layout.Bodies.Zip(sums).SelectMany(body => body.Second
            .Where(part => part.Weight * part.Cut.Dissipation * sums.Length >= Slight * dissipation)
            .Select(part => part.Cut.Depth * body.First.Place.Length)).Append(0).Max();
        return Issue(motion, dissipation, new(CutKind.Sum) { Depth = depth, Field = new GroupMechanism(layout, sums) });
    }

    public static SixVector MotionOf((Cut Cut, double Weight)[] sum) =>
        sum.Aggregate(default(SixVector), (total, part) => total + (part.Cut.Motion * part.Weight));
}
