using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// The mechanisms of one foundation, by number, in dimensionless terms. Each is given with w ≥ 0, and also acts
/// mirrored and reversed: (±w, ±(u, ω)). This is all that the search and the back ends know of mechanics.
/// </summary>
internal interface IFamily
{
    /// <summary>
    /// The motion for admissible parameters. It is finite for all of them. In a sweep, a lane's soil is stronger than the
    /// family's by its <paramref name="stiffening"/>, which multiplies no useful mechanism's dissipation by more than 1 + that.
    /// </summary>
    void Evaluate<T>(int mechanism, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>;

    /// <summary>
    /// The parameters at a point of the mechanism's search chart. A unit step in either coordinate is a large change,
    /// and the second, outward, runs from zero towards sliding. It is passed as <paramref name="stretch"/> = exp(outward).
    /// The search multiplies the motion by <paramref name="weight"/>, which should keep w and ω of order one.
    /// </summary>
    void Locate<T>(int mechanism, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>;

    /// <summary><see cref="Evaluate"/> for some <see cref="Samples"/>.</summary>
    void EvaluateAll<T>(int mechanism, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T>;

    /// <summary><see cref="Locate"/> for some <see cref="Samples"/>.</summary>
    void LocateAll<T>(int mechanism, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T>;
}
