using FastEnvelope.Kernels.Limit.Proofs;
using static System.FormattableString;

namespace FastEnvelope;

/// <summary>What a group's envelope tells its user.</summary>
internal sealed class GroupNotes(FootingGroup group)
{
    public const string Assumes =
        "Both bounds are for the group as it stands, with its footings' effect on each other. A pass assumes that the "
        + "structure is rigid and can shed load between footings, and that each footing keeps its strength as it moves.";

    public const string Cramped =
        "Some footings are close together and cannot share a grid, as only fixed rectangles with the same depth and faces can. "
        + "The lower bound gives each a narrow column of ground, so it is true but may be far too low.";

    private const string Pinned =
        "A pinned footing has a ball joint at its place, at the mudline, which passes no moment or torque.";

    private readonly FootingNotes[] own = [.. group.Footings.Select(placed => placed.Footing).Distinct()
        .OrderByDescending(footing => footing.Embedment)
        .Select(footing => new FootingNotes(footing.Body, footing.Scale) { IsInGroup = true })];

    public string[] All => field ??=
    [
        own[0].All[0],
        .. group.Footings.Count > 1 ? [Assumes] : Array.Empty<string>(),
        .. group.Layouts.IsCramped ? [Cramped] : Array.Empty<string>(),
        .. group.Footings.Any(placed => placed.Joint == FootingJoint.Pinned) ? [Pinned] : Array.Empty<string>(),
        .. group.Scale.Displaced.V > 0
            ? [Invariant(
                $"V is the whole load, of which {group.Scale.Displaced.V * group.Scale.Unit.V:G4} balances the soil and ")
                + "surcharge that the footings displace. A load that is much lighter than that may not hold them down."]
            : Array.Empty<string>(),
        .. own.SelectMany(notes => notes.All.Skip(1)).Distinct(),
    ];

    /// <inheritdoc cref="FootingNotes.TooLight"/>
    public string TooLight => own[0].TooLight;

    public string? WarningOf(Cut cut) => own[0].WarningAtDepth(cut.Depth * group.Scale.Length);
}
