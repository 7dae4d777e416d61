using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope;

/// <summary>
/// A rigid footing on undrained clay, with a proved lower and upper bound. A rectangle or a circle takes six components of load:
/// solve it with <see cref="Solver.SpatialEnvelope"/>. A strip takes V, H and M on each unit of its length, and has an ordinary
/// <see cref="Envelope"/>. Depths in the soil are from the mudline, and loads are submerged ones.
/// </summary>
public sealed class FootingOnClay : Foundation, IElementSource
{
    private const double MostAspect = 10;

    // A thinner skirt or layer would need cells that single precision cannot tell apart.
    private const double Thinnest = 1e-3;

    /// <summary>Describes a footing.</summary>
    /// <param name="shape">Its shape in plan.</param>
    /// <param name="width">Its size along x, or its diameter.</param>
    /// <param name="length">Its size along y, from a tenth of the width to ten times it. A circle or a strip has null.</param>
    /// <param name="soil">The clay. Below its last layer the ground is rigid and rough.</param>
    /// <param name="embedment">The depth of its skirt tips or its base, up to the width or two diameters.</param>
    /// <param name="plug">What lies within that depth.</param>
    /// <param name="adhesion">The share of the soil's strength on the base.</param>
    /// <param name="sideAdhesion">That on the skirts or sides.</param>
    /// <param name="tension">
    /// Whether the base and the outer sides hold on to the soil. By default they do, without friction.
    /// </param>
    /// <param name="friction">The most shear on the base for each unit of pressure, or null for no such limit.</param>
    /// <exception cref="InvalidInputException">A value is out of range, or contradicts another.</exception>
    public FootingOnClay(
        BaseShape shape, double width, double? length, Clay soil, double embedment = 0, Plug plug = Plug.Soil,
        double adhesion = 1, double sideAdhesion = 1, bool? tension = null, double? friction = null)
    {
        (Shape, Width) = (Require.Defined(shape, nameof(shape)), Require.Positive(width, nameof(width)));
        AlongY = (shape, length) switch
        {
            (BaseShape.Rectangle, null) => throw new InvalidInputException(nameof(length), $"is needed for a rectangle."),
            (BaseShape.Rectangle, _) => Require.Positive(length.Value, nameof(length)),
            (_, null) => Width,
            _ => throw new InvalidInputException(
                nameof(length),
                    $"must be left out for a circle, whose width is its diameter, and for a strip, which has no end."),
        };
        if (Math.Max(AlongY / Width, Width / AlongY) > MostAspect * (1 + 1e-12))
        {
            throw new InvalidInputException(
                nameof(length),
                $"must be from {Width / MostAspect} to {Width * MostAspect}, a tenth to ten times the width, but is {AlongY}.");
        }

        (Soil, Plug) = (Require.NotNull(soil, nameof(soil)), Require.Defined(plug, nameof(plug)));
        double thinnest = Thinnest * Math.Min(Width, AlongY);
        (double deepest, string limit) = shape == BaseShape.Circle ? (2 * Width, "twice the diameter") : (Width, "the width");
        Embedment = embedment == 0 || (embedment >= thinnest && embedment <= deepest) ? embedment
            : throw new InvalidInputException(
            nameof(embedment), $"must be 0, or from {thinnest} to {limit}, {deepest}, but is {embedment}.");
        soil.Strength.RequireDepth(
            embedment + (10 * thinnest), nameof(soil), "a hundredth of the shorter side below the footing");
        (Adhesion, SideAdhesion) =
            (Require.Between(adhesion, 0, 1, nameof(adhesion)), Require.Between(sideAdhesion, 0, 1, nameof(sideAdhesion)));
        Friction = friction is double given ? Require.Between(given, 0.01, 100, nameof(friction)) : null;
        Tension = NoTension.Beside(tension, friction) ?? friction is null;
        if (!Tension && embedment > 0 && LacksWeight() is string missing)
        {
            throw new InvalidInputException(
                missing, $"is needed for an embedded footing that can part from the soil, whose weight then closes the gap.");
        }
    }

    /// <summary>Its shape in plan.</summary>
    public BaseShape Shape { get; }

    /// <summary>Its size along x.</summary>
    public double Width { get; }

    /// <summary>A rectangle's size along y. A circle or a strip has null.</summary>
    public double? Length => Shape == BaseShape.Rectangle ? AlongY : null;

    /// <summary>The clay.</summary>
    public Clay Soil { get; }

    /// <summary>The depth of its skirt tips or its base.</summary>
    public double Embedment { get; }

    /// <summary>What lies within that depth.</summary>
    public Plug Plug { get; }

    /// <summary>The share of the soil's strength on the base.</summary>
    public double Adhesion { get; }

    /// <summary>That on the skirts or sides.</summary>
    public double SideAdhesion { get; }

    /// <summary>Whether the base and the outer sides hold on to the soil.</summary>
    public bool Tension { get; }

    /// <summary>The most shear on the base for each unit of pressure, or null for no such limit.</summary>
    public double? Friction { get; }

    /// <inheritdoc/>
    public override bool IsSpatial => Shape != BaseShape.Strip;

    /// <summary>Its length, or else its width.</summary>
    internal double AlongY { get; }

    internal override bool HasBothBounds => true;

    internal override bool NamesLoadsInSpace => true;

    internal override LoadBasis Basis => IsSpatial ? LoadBasis.Whole : LoadBasis.PerLength;

    internal override Outline Outline => new(Width, Embedment, Soil)
    {
        Shape = Shape,
        Length = Length,
        IsOpen = Plug == Plug.Soil,
        Adhesion = Adhesion,
        SideAdhesion = SideAdhesion,
    };

    internal override string Contact => Tension ? "bonded" : "no-tension";

    internal override string ProblemText => Source ?? FootingProblem.Write(this);

    /// <summary>What was proved before it was saved, if it was.</summary>
    internal SavedProofs? Saved { get; private set; }

    /// <summary>The same for a strip.</summary>
    private SavedProofs? SavedInPlane { get; set; }

    /// <summary>A strip, as the solver of both bounds in a plane takes it. On the surface it is a tight strip-clay.</summary>
    private PlaneProblem Plane => Embedment == 0
        ? StripOnClay.Tight(Width, Soil, Adhesion, Tension, Friction, Units).Plane with { Saved = SavedInPlane }
        : Embedded(new(this));

    FootingPlan? IElementSource.Footprint => FootingPlan.Of(Outline);

    /// <summary>In a system, a rectangle or a circle is the hulls of the corners of its two slices in V, Hx and My.</summary>
    ElementLaw IElementSource.Law(Launcher launcher)
    {
        if (!IsSpatial)
        {
            return StripLaws.Of(Plane.Whole(launcher, default));
        }

        SpatialLoad down = new(V: 1);
        var envelope = SpatialEnvelope.Seeded(launcher, this, new(), default).Refine([down], [], new() { UpperOnly = true });
        var slice = (SliceModel)envelope.SliceModel(SpatialAxes.Usual, default, new(), default);
        var inner = (SliceModel)slice.Inner!;

        // A system starts from no load, so that must be proved for the inner surface to serve.
        bool carriesZero = inner.Capacity(new(1, 0, 0), default).Status != CapacityStatus.HeldLoadFails;
        return ElementLaw.Hull(slice.Corners, ResultKind.UpperBound) with
        {
            Inner = carriesZero ? ElementLaw.Hull(inner.Corners, ResultKind.LowerBound) : null,
            EndsUnknown = Soil is { Layers.Count: > 0, Bedrock: false },
            Reach = ElementLaw.ReachOf(envelope.DepthOfMechanism(down, default)),
            IsRound = Shape == BaseShape.Circle,
            Note = string.Join(' ', envelope.Notes.Skip(1).Prepend(FootingNotes.InSystem)),
            UpliftWarning = Tension || Friction is not null || Embedment > 0 || Adhesion == 0 ? null : NoTension.NoContact,
        };
    }

    internal override void Restore(JsonFields savedEnvelope)
    {
        Saved = IsSpatial && savedEnvelope.Has("safeLoads") ? SavedProofs.Read(savedEnvelope, new FootingRows(new(this))) : null;
        SavedInPlane = IsSpatial ? null : SavedProofs.Read(savedEnvelope, StripRows.Instance);
    }

    internal override EnvelopeModel Model(Launcher launcher) => Model(launcher, default);

    internal override EnvelopeModel Model(Launcher launcher, ProgressScope progress) =>
        !IsSpatial ? Plane.Whole(launcher, progress)
        : SpatialEnvelope.Seeded(launcher, this, new(), progress.Cancellation)
        .SliceModel(SpatialAxes.Usual, default, new(), progress);

    internal override EnvelopeModel RoughModel(Launcher launcher, CancellationToken cancellation) =>
        IsSpatial ? base.RoughModel(launcher, cancellation) : Plane.Rough(launcher, cancellation);

    internal override Sketch? Draw(Envelope envelope, Capacity result) => IsSpatial ? null : StripSketch.Of(envelope, result);

    /// <summary>The proofs scale with the strength, unless friction or the soil's weight has a part in them.</summary>
    internal override Foundation Weakened(double factor) =>
        On(Soil.Weakened(factor), Friction / factor, factor == 1 || (Friction is null && (Tension || Embedment == 0)) ? Saved
            : null);

    internal override IJudge Judge(Solver solver, double effort, CancellationToken cancellation)
    {
        GroundBelow below = new(Soil, Embedment + Math.Min(Width, AlongY));
        FootingOnClay judged = below.CarriedOn is Clay deeper ? On(deeper, Friction, Saved?.WithoutRock()) : this;
        IBracketed rough = IsSpatial ? solver.SpatialEnvelope(judged, cancellation) : solver.RoughEnvelope(judged, cancellation);
        return new BoundsJudge(rough, below, effort, cancellation);
    }

    private PlaneProblem Embedded(FootingScale scale)
    {
        PlaneFooting strip = new(scale.Footing, Width, scale.Strength * Width);
        return new(strip, Soil, new FootingNotes(this, scale).All[1..]) { Saved = SavedInPlane };
    }

    private FootingOnClay On(Clay soil, double? friction, SavedProofs? saved) =>
        new(Shape, Width, Length, soil, Embedment, Plug, Adhesion, SideAdhesion, Tension,
            friction)
        { Units = Units, Saved = saved };

    private string? LacksWeight() => Soil.Layers.Count == 0
        ? Soil is { UnitWeight: 0, IsKnownWeightless: false } ? "soil.unitWeight" : null
        : Soil.Layers.Index().Where(layer => layer.Item.Top < Embedment && layer.Item.WeightIsMissing)
            .Select(layer => FormattableString.Invariant($"soil.layers[{layer.Index}].unitWeight")).FirstOrDefault();
}

/// <summary>What lies within the depth of an embedded footing.</summary>
public enum Plug
{
    /// <summary>Soil that can fail too, inside skirts of no thickness.</summary>
    Soil,

    /// <summary>The footing itself, as a solid block.</summary>
    Rigid,
}
