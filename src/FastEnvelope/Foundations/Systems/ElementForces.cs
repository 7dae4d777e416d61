using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.Systems;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>
/// Shares a failure load among the elements. The search ends on a blend of three loads, each a sum of forces on the
/// elements' yield surfaces. The same blend of those forces is in equilibrium, and within each surface because it is convex.
/// </summary>
internal sealed class ElementForces(SystemTable table, SystemCapacity search)
{
    private readonly ItemRows<ArrayBuffer> rows = TableRows.Of(table.Values);

    public ElementState[] At(Load scaled, Load held, Capacity capacity)
    {
        var ray = Ray<Lane64>.Of(scaled.ToVhm().InLanes<Lane64>(), held.ToVhm().InLanes<Lane64>(), search.Columns.ToUnit);
        var forces = new Load[table.Elements.Count];
        if (Lane64.Any(ray.Holds))
        {
            (forces, double distance) = Cast(default, ray.Held / ray.Held.Largest, forces);
            forces = Array.ConvertAll(forces, force => default(Load).Plus(Math.Min(ray.Held.Largest.Value / distance, 1), force));
        }

        forces = capacity.Factor > 0 ? Cast(ray.Held, ray.Direction, forces).Forces : forces;
        double unshared = held.Plus(capacity.LowerBound ?? 0, scaled).H - forces.Sum(force => force.H);
        double share = table.IsOpen ? unshared / table.Laws.Count(law => law.IgnoresH) : 0;
        return [.. forces.Select(
            (force, i) => State(i, force.Plus(table.Laws[i].IgnoresH ? 1 : 0, new(0, share, 0)), capacity.Velocity))];
    }

    private ElementState State(int index, Load force, Velocity velocity)
    {
        Element element = table.Elements[index];
        double shear = Math.Abs(force.H - (force.V * element.Rake.X)) / double.Hypot(1, element.Rake.X);
        return new(
            force, velocity with { W = velocity.W + (velocity.Omega * element.X) },
            (element.Foundation as BendingPile)?.ZeroShearDepth(shear));
    }

    private (Load[] Forces, double Distance) Cast(VhmLanes<Lane64> origin, VhmLanes<Lane64> direction, Load[] atOrigin)
    {
        RayCast<Lane64> cast = default;
        cast.Begin(origin, direction, 1);
        AssemblyState<Lane64> state = new() { Heading = new(1, 0) };
        search.Cast(rows, ref state, SystemCapacity.Tolerance, ref cast);
        var forces = new Load[atOrigin.Length];
        foreach ((Corner<Lane64> corner,
            Lane64 share) in new[] { (cast.A, cast.Shares.A), (cast.B, cast.Shares.B), (cast.C, cast.Shares.C) })
        {
            bool isOrigin = corner.Height.Value == 0
                && Math.Abs(corner.X.Value) + Math.Abs(corner.Y.Value) < RayCast<Lane64>.Thickness;
            VhmLanes<Lane64> velocity = cast.Normal(corner.Tilt) * search.Columns.ToUnit.InLanes<Lane64>();
            for (int i = 0; i < forces.Length; i++)
            {
                forces[i] = forces[i].Plus(share.Value, isOrigin ? atOrigin[i] : Resist(i, velocity));
            }
        }

        // The triangle lies in the thickened envelope, a little beyond the lower bound.
        cast.Conclude(out _, out Lane64 lower);
        double excess = lower.Value > 0 ? 1 - (lower / cast.Lower).Value : 1;
        return ([.. forces.Select((force, i) => force.Plus(excess, atOrigin[i].Plus(-1, force)))], lower.Value);
    }

    private Load Resist(int index, VhmLanes<Lane64> velocity)
    {
        velocity.V = Lane64.MulAdd(velocity.M, table.Elements[index].X, velocity.V);
        Assembly.ResistOne(rows, table.RowOf[index], new(1, 0), velocity, out VhmLanes<Lane64> force);
        return new(force.V.Value, force.H.Value, force.M.Value);
    }
}
