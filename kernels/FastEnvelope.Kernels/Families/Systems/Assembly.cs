using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.Systems;

internal enum ElementKind
{
    Green,
    Cigar,
    Meyerhof,
    BrinchHansen,
    Hull,
    Pile,
    BatteredPile,
    Shaft,
    IndexedHull,
}

/// <summary>Where an element's fields lie. A system's table starts with a row of them for each.</summary>
internal static class ElementRow
{
    public const int Kind = 0;
    public const int Data = 1;
    public const int X = 2;
    public const int Y = 3;

    /// <summary>How far a pile's tip moves along x and along y for each unit of depth.</summary>
    public const int RakeX = 4;
    public const int RakeY = 5;

    /// <summary>How many like elements stand there.</summary>
    public const int Copies = 6;
    public const int Width = 7;
}

/// <summary>The direction in plan of the vertical plane in which a system moves.</summary>
internal readonly struct Heading<T>(T cos, T sin)
{
    public readonly T Cos = cos;
    public readonly T Sin = sin;
}

/// <summary>A velocity of the structure, the load that resists it, and room for one element's part.</summary>
internal struct AssemblyState<T>
    where T : unmanaged, ILane<T>
{
    public Heading<T> Heading;
    public VhmLanes<T> Velocity;
    public VhmLanes<T> Load;
    public VhmLanes<T> Moving;
    public VhmLanes<T> Force;
}

/// <summary>
/// Elements under one rigid structure. Murff (2012), §3.4: one at x moves at (w + ω·x, u, ω), and their forces add.
/// </summary>
internal readonly struct Assembly(int count)
{
    public readonly int Count = count;

    /// <summary>Finds the load that does most work on the state's velocity.</summary>
    [MethodImpl(Jit.Inline)]
    public void Resist<T, TRows>(in TRows rows, ref AssemblyState<T> state)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        state.Load = default;
        state.Moving.H = state.Velocity.H;
        state.Moving.M = state.Velocity.M;
        for (int row = 0; row < Count * ElementRow.Width; row += ElementRow.Width)
        {
            state.Moving.V = T.MulAdd(state.Velocity.M, Project(rows, row + ElementRow.X, state.Heading), state.Velocity.V);
            ResistOne(rows, row, state.Heading, state.Moving, out state.Force);
            T moment = T.MulAdd(state.Force.V, Project(rows, row + ElementRow.X, state.Heading), state.Force.M);
            state.Load = state.Load.Plus(rows.Table(row + ElementRow.Copies), new(state.Force.V, state.Force.H, moment));
        }
    }

    /// <summary>One element's force, about its own position, for its own velocity.</summary>
    [MethodImpl(Jit.Inline)]
    public static void ResistOne<T, TRows>(
        in TRows rows, int row, in Heading<T> heading, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        int at = Scalar.Whole(rows.Table(row + ElementRow.Data));
        switch ((ElementKind)Scalar.Whole(rows.Table(row + ElementRow.Kind)))
        {
            case ElementKind.Green:
                GreenElement.Resist(rows.Table(at), velocity, out force);
                break;
            case ElementKind.Cigar:
                CigarElement.Resist(rows, at, velocity, out force);
                break;
            case ElementKind.Meyerhof:
                InclinationElement.Meyerhof(rows.Table(at), velocity, out force);
                break;
            case ElementKind.BrinchHansen:
                InclinationElement.BrinchHansen(rows.Table(at), velocity, out force);
                break;
            case ElementKind.Hull:
                HullElement.Resist(rows, at, velocity, out force);
                break;
            case ElementKind.Pile:
                PileElement.Resist(rows, at, velocity, out force);
                break;
            case ElementKind.BatteredPile:
                Battered(rows, row, at, heading, velocity, out force);
                break;
            case ElementKind.Shaft:
                ShaftElement.Resist(rows, at, velocity, out force);
                break;
            default:
                HullElement.ResistByIndex(rows, at, velocity, out force);
                break;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Project<T, TRows>(in TRows rows, int at, in Heading<T> heading)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T> => T.MulAdd(heading.Cos, rows.Table(at), heading.Sin * rows.Table(at + 1));

    [MethodImpl(Jit.Stage)]
    private static void Battered<T, TRows>(
        in TRows rows, int row, int at, in Heading<T> heading, in VhmLanes<T> velocity, out VhmLanes<T> force)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        T rake = Project(rows, row + ElementRow.RakeX, heading);
        T cos = 1 / T.Sqrt(T.MulAdd(rake, rake, 1));
        T sin = rake * cos;
        PileElement.Resist(rows, at, Turn(velocity, cos, sin), out VhmLanes<T> own);
        force = Turn(own, cos, -sin);
    }

    [MethodImpl(Jit.Inline)]
    private static VhmLanes<T> Turn<T>(in VhmLanes<T> given, T cos, T sin)
        where T : unmanaged, ILane<T> => new(T.MulAdd(given.V, cos, given.H * sin), (given.H * cos) - (given.V * sin), given.M);
}
