using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// Brings back the cuts of a saved envelope. The file has no fields, so this is the one way to a bound that no certifier checks
/// again: the file's checksum vouches that the numbers are those which were certified.
/// </summary>
internal sealed class SavedCut : Cut.Certifier
{
    public static Cut Of(SixVector motion, double dissipation, CutSource source) => Issue(motion, dissipation, source);
}

/// <summary>The same for its safe loads.</summary>
internal sealed class SavedLoad : SafeLoad.Certifier
{
    public static SafeLoad Of(SixVector load, bool restsOnRock) => Issue(load, restsOnRock, null);
}
