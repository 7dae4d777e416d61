using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Plasticity;

/// <summary>
/// Minimises ½·xᵀ·A·x − b·x within the envelope of a family, as <see cref="ClosestPoint"/> does for any envelope. It is Newton's
/// method on the load and on the parameters of the few mechanisms that touch it, so it needs no search at each step. When it has
/// converged, the index shows whether any other mechanism is violated, and that one joins in. It may give up.
/// </summary>
internal unsafe struct FaceSearch<TFamily, T>
    where TFamily : unmanaged, IFamily
    where T : unmanaged, ILane<T>
{
    public const int MostTouches = 5;

    public const int MostRivals = 6;

    private const int MostSteps = 40;
    private const int MostChecks = 3;

    // A rival's foretold gain is good to about its step's length, so one this small is good to the slack.
    private const double CheckedGain = 2e-8;

    // A load this little outside is on the surface.
    private const double Slack = 1e-10;

    // The longest step of the load, in an envelope of about unit size.
    private const double Stride = 0.5;

    // Mechanisms whose velocities are closer than this are one, as where each is the other's limit, and make no ridge.
    private const double Alike = 1e-3;

    // The two senses of sliding are the first cuts.
    private const int Flat = 2;

    public Symmetric Metric;
    public Vhm Pull;
    public Vhm X;
    public int Count;
    public InlineArray5<Touch> Touches;

    /// <summary>Where other mechanisms came closest for a nearby load, so that one sample can clear each of them.</summary>
    public int RivalCount;
    public InlineArray6<PatchPoint> Rivals;

    /// <summary>A short step that gains less is not taken. That spoils the tangent, but not the load.</summary>
    public double SmallGain;

    private Refiner<TFamily> refiner;
    private LoadScales scales;
    private HostBuffer table;
    private InlineArray7<TangentPlane> cuts;

    /// <param name="search">Its scales take this search's loads to the kernel's.</param>
    /// <param name="index">Its table.</param>
    [MethodImpl(Jit.Inline)]
    public void Begin(in CapacityKernel<TFamily> search, HostBuffer index)
    {
        (refiner, scales, table, Count, RivalCount, SmallGain) = (search.Refiner, search.Scales, index, 0, 0, 0);
        Vhm sliding = new(0, Math.Abs(table.Read(DirectionIndex.Sliding + 1)) * scales.ToKernel.H, 0);
        (cuts[0].Gradient, cuts[1].Gradient) = (sliding, sliding * -1);
    }

    [MethodImpl(Jit.Inline)]
    public void Add(in PatchPoint point) => Touches[Count++].Begin(point);

    /// <summary>Gives up the touches that bear nothing.</summary>
    public void DropIdle()
    {
        for (int i = Count - 1; i >= 0; i--)
        {
            if (Touches[i].At.Weight == 0)
            {
                Touches[i] = Touches[--Count];
            }
        }
    }

    /// <summary>
    /// Tells whether a load's utilisation is over a floor, and enlists the likeliest mechanism that is not yet a touch. If the
    /// index's own candidates show that it is over, nothing is refined.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public bool Enlist(in Vhm load, double floor, out double utilisation)
    {
        Unsafe.SkipInit(out Query query);
        query.Begin(scales, load, default, 0);
        query.Asked.Utilisation = floor;
        query.OpenAlone(table, scales);
        bool isOver = query.Asked.Utilisation.Value > floor;
        PatchPoint chosen = default;
        double highest = 0;
        int cleared = 0;
        for (int mechanism; (mechanism = query.NextMechanism(table, scales)) >= 0;)
        {
            query.Pose(table, out Trial<Lane64> trial);
            Vhm variant = query.Variant(table);
            PatchPoint lead = new()
            {
                Mechanism = mechanism,
                Down = variant.V,
                Sign = variant.H,
                AcrossLow = trial.AcrossLow.Value,
                AcrossHigh = trial.AcrossHigh.Value,
                Across = trial.Across.Value,
                Outward = trial.Outward.Value,
            };
            if (IsKnown(lead) || (!isOver && IsCleared(lead, load, ref cleared)))
            {
                continue;
            }

            double merit = query.Ceiling(table);
            if (!isOver)
            {
                refiner.RefineAlone<T>(mechanism, trial, out Outcome<Lane64> found);
                query.Accept(table, mechanism, found);
                (lead.Across, lead.Outward) = (found.Across.Value, found.Outward.Value);
                merit = found.Utilisation.Value > trial.Threshold.Value ? found.Utilisation.Value : 0;
                if (merit == 0 && RivalCount < MostRivals)
                {
                    cleared |= 1 << RivalCount;
                    Rivals[RivalCount++] = lead;
                }
            }

            if (merit > highest * (1 + Slack))
            {
                (chosen, highest) = (lead, merit);
            }
        }

        if (highest > 0 && Count == MostTouches)
        {
            DropIdle();
        }

        if (highest > 0 && Count < MostTouches)
        {
            Add(chosen);
        }

        utilisation = query.Asked.Utilisation.Value;
        return isOver || highest > 0 || query.Status == QueryStatus.NotConverged;
    }

    /// <summary>Goes on from <see cref="X"/> and the touches, and tells whether it has found the answer.</summary>
    [MethodImpl(Jit.Stage)]
    public bool Solve()
    {
        for (int step = 0; step < MostSteps; step++)
        {
            for (int i = 0; i < Count; i++)
            {
                if (Touches[i].IsStale)
                {
                    Touches[i].Sample<TFamily, T>(refiner, scales.ToKernel);
                }
            }

            bool isWhole = Step(out bool isSettled, out double excess);
            if (!double.IsFinite(X.Size))
            {
                return false;
            }

            if (isSettled && isWhole)
            {
                bool balances = Balances();

                // This takes up the gain of each mechanism's last step, which was not taken.
                X *= 1 / (1 + excess);
                if (!Enlist(X, 1 + Slack, out _))
                {
                    return balances;
                }

                if (Count == 0 || !Touches[Count - 1].IsStale)
                {
                    return false;
                }
            }
            else if (!isWhole)
            {
                Enlist(X, 1 + Slack, out _);
            }
        }

        return false;
    }

    /// <summary>
    /// Whether the answer is at the rim of a face on which the footing does not turn, where no touch gives the curvature in M.
    /// In uniform clay such faces are only lines. It forgets the touches.
    /// </summary>
    public bool IsOnRim()
    {
        bool mayBe = cuts[0].Weight + cuts[1].Weight > 0 || Math.Abs(X.M) < 1e-7;
        (Count, RivalCount) = (0, 0);
        return mayBe && (Enlist(X + new Vhm(0, 0, 1e-4), 1 + Slack, out _) || Enlist(X - new Vhm(0, 0, 1e-4), 1 + Slack, out _));
    }

    /// <summary>The derivative of the answer by b. The load moves only along the faces that bear on it.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly Symmetric Response()
    {
        (Symmetric metric, Vhm pull) = (Metric, Pull);
        for (int i = 0; i < Count; i++)
        {
            Touches[i].Bend(ref metric, ref pull);
        }

        Cholesky factor = new(metric);
        Span<Vhm> barred = [default, default, default];
        int faces = 0;
        for (int i = -Flat; i < Count && faces < barred.Length; i++)
        {
            if ((i < 0 ? cuts[i + Flat].Weight : Touches[i].At.Weight) > 0)
            {
                Vhm normal = factor.Forward(i < 0 ? cuts[i + Flat].Gradient : Touches[i].Foreseen);
                barred[faces++] = normal.Without(barred[0]).Without(barred[1]).Unit;
            }
        }

        return factor.Inverse(barred[..faces]);
    }

    /// <summary>Of the loads at some of the nodes of the index by load, the one that does most work on a velocity.</summary>
    public readonly Vhm FurthestNode(in Vhm velocity)
    {
        Vhm best = default;
        Vhm fromGrid = (scales.ToKernel * scales.ToGrid).Inverse;
        for (int node = 0; node < DirectionGrid.Nodes; node += 2)
        {
            double utilisation = table.Read(DirectionIndex.Nodes + (node * DirectionIndex.NodeWidth));
            Vhm load = DirectionGrid.Direction(node) * fromGrid * (1 / utilisation);
            best = velocity.BestWork(load) > velocity.BestWork(best) ? load : best;
        }

        return velocity.BestVariant(best);
    }

    [MethodImpl(Jit.Inline)]
    public readonly bool IsKnown(in PatchPoint lead)
    {
        for (int i = 0; i < Count; i++)
        {
            if (Touches[i].At.Answers(lead))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a rival shows that a lead cannot touch the load. A bit is set for each that has done so.</summary>
    [MethodImpl(Jit.Stage)]
    private bool IsCleared(in PatchPoint lead, in Vhm load, ref int cleared)
    {
        int rival = 0;
        while (rival < RivalCount && !Rivals[rival].Answers(lead))
        {
            rival++;
        }

        if (rival == RivalCount || (cleared & (1 << rival)) != 0)
        {
            return rival < RivalCount;
        }

        Unsafe.SkipInit(out Touch touch);
        touch.Begin(Rivals[rival]);
        for (int check = 0; check < MostChecks && touch.IsStale; check++)
        {
            touch.Sample<TFamily, T>(refiner, scales.ToKernel);
            touch.Linearise(load, refiner.OutwardLimit);
            touch.Foresee(load, refiner.OutwardLimit, CheckedGain);
        }

        cleared |= !touch.IsStale && touch.Excess < Slack ? 1 << rival : 0;
        return (cleared & (1 << rival)) != 0;
    }

    /// <summary>
    /// Whether A·x + flow = b. Far out towards sliding, cuts can be too nearly parallel for their weights to be found.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private readonly bool Balances()
    {
        Vhm flow = cuts[0].Gradient * (cuts[0].Weight - cuts[1].Weight);
        for (int i = 0; i < Count; i++)
        {
            flow += Touches[i].Flow(X);
        }

        return ((Metric * X) + flow - Pull).Size <= ((SmallGain > 0 ? 3e-5 : 1e-7) * flow.Size) + (1e-14 * Pull.Size);
    }

    /// <summary>Moves the load, and plans each touch's step. Tells whether the load went all the way.</summary>
    [MethodImpl(Jit.Stage)]
    private bool Step(out bool isSettled, out double excess)
    {
        Span<int> bearers = stackalloc int[MostTouches];
        for (int i = 0; i < Count; i++)
        {
            Touches[i].Linearise(X, refiner.OutwardLimit);
        }

        int count = ChooseCuts(bearers);
        Vhm x = Balance(bearers[..count]);
        double length = (x - X).Size;
        X = length > Stride ? X + ((x - X) * (Stride / length)) : x;
        (isSettled, excess) = (true, 0);
        double flow = 0;
        for (int i = 0; i < Count; i++)
        {
            Touches[i].Foresee(X, refiner.OutwardLimit, SmallGain);
            isSettled &= !Touches[i].IsStale;
            excess = Scalar.Max(excess, Touches[i].Excess);
            flow += Touches[i].At.Weight;
        }

        // What is left of the excess must not show in the direction of a small plastic increment.
        isSettled &= excess < (1e-8 * Scalar.Min(flow, 1)) + 1e-15;
        return !(length > Stride);
    }

    /// <summary>
    /// Lists the touches that give cuts, with the heaviest last. Of two that are alike, the more violated does.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private int ChooseCuts(Span<int> bearers)
    {
        int count = 0;
        for (int i = 0; i < Count && Count > 1; i++)
        {
            Touches[i].Foresee(X, refiner.OutwardLimit, SmallGain);
        }

        for (int i = 0; i < Count; i++)
        {
            int twin = 0;
            while (twin < count && !((Touches[bearers[twin]].Foreseen - Touches[i].Foreseen).Size < Alike))
            {
                twin++;
            }

            if (twin == count)
            {
                bearers[count++] = i;
                continue;
            }

            (int kept, int dropped) = Touches[i].Excess > Touches[bearers[twin]].Excess + Slack
                ? (i, bearers[twin])
                : (bearers[twin], i);
            Touches[kept].At.Weight += Touches[dropped].At.Weight;
            Touches[dropped].At.Weight = 0;
            bearers[twin] = kept;
        }

        for (int i = 0; i < count - 1; i++)
        {
            if (Touches[bearers[i]].At.Weight > Touches[bearers[count - 1]].At.Weight)
            {
                (bearers[i], bearers[count - 1]) = (bearers[count - 1], bearers[i]);
            }
        }

        return count;
    }

    /// <summary>
    /// The best load within the cuts. The curvature depends on the weights, so it solves again if they change much.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private Vhm Balance(ReadOnlySpan<int> bearers)
    {
        Span<TangentPlane> known = ((Span<TangentPlane>)cuts)[..(Flat + bearers.Length)];
        for (int pass = 0; ; pass++)
        {
            (Symmetric metric, Vhm pull) = (Metric, Pull);
            for (int i = 0; i < bearers.Length; i++)
            {
                Touches[bearers[i]].Bend(ref metric, ref pull);
                known[Flat + i].Gradient = Touches[bearers[i]].Velocity;
            }

            bool onRidge = bearers.Length > 1 && Touches[bearers[^2]].At.Weight > 0;
            Vhm x = new CutProgram(known, isGauge: true, new(metric), pull).Solve(onRidge);
            (double change, double total) = (0, 0);
            for (int i = 0; i < bearers.Length; i++)
            {
                ref double weight = ref Touches[bearers[i]].At.Weight;
                (change, total) = (change + Math.Abs(known[Flat + i].Weight - weight), total + weight);
                weight = known[Flat + i].Weight;
            }

            if (pass == 2 || !(change > 0.5 * total))
            {
                return x;
            }
        }
    }
}
