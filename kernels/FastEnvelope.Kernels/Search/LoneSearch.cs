using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>How far a search ended from where one lead started it. A nearby load needs much the same correction.</summary>
internal readonly record struct Hint(double Lead, double Across, double Outward);

/// <summary>One load, and then its answer.</summary>
internal struct LoneRow
{
    public const int Width = 8;

    /// <summary>The load; then the governing velocity at unit dissipation, in the kernel's units.</summary>
    public Vhm Vector;
    public Hint Hint;
    public double Factor;
    public double Status;
}

/// <summary>The search for a single load, with candidates in the lanes and a start from the last answer.</summary>
internal readonly unsafe struct LoneSearch<TFamily>(in CapacityKernel<TFamily> search) : ILaneKernel
    where TFamily : unmanaged, IFamily
{
    // A larger correction was a climb to another part of the patch, and says little of the next load.
    private const double GreatestCorrection = 0.1;

    private readonly CapacityKernel<TFamily> search = search;

    public int InputWidth => LoneRow.Width;

    public int OutputWidth => LoneRow.Width;

    public int Grain => 1;

    [MethodImpl(Jit.Stage)]
    public void RunLanes<T>(in Buffers<HostBuffer> buffers, int start, int end)
        where T : unmanaged, ILane<T>
    {
        LoneRow given = *(LoneRow*)buffers.Input.Start;
        var answer = (LoneRow*)buffers.Output.Start;
        bool usable = Math.Abs(given.Hint.Across) + Math.Abs(given.Hint.Outward) < GreatestCorrection;
        answer->Hint = default;
        Query query = default;
        query.Begin(search.Scales, given.Vector, default, 0);
        query.OpenAlone(buffers.Table, search.Scales);
        for (int mechanism; (mechanism = query.NextMechanism(buffers.Table, search.Scales)) >= 0;)
        {
            query.Pose(buffers.Table, out Trial<Lane64> trial);
            Hint hint = usable && given.Hint.Lead == query.LatestLead ? given.Hint : default;
            Trial<Lane64> warm = trial with { Across = trial.Across + hint.Across, Outward = trial.Outward + hint.Outward };
            search.Refiner.RefineAlone<T>(mechanism, warm, out Outcome<Lane64> found);
            query.Accept(buffers.Table, mechanism, found);
            if (found.Utilisation.Value > trial.Threshold.Value)
            {
                answer->Hint = new(query.LatestLead, (found.Across - trial.Across).Value, (found.Outward - trial.Outward).Value);
            }
        }

        answer->Vector = query.Governing.Velocity;
        answer->Factor = query.Factor;
        answer->Status = (int)query.Status;
    }
}
