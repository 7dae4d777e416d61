using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// The forces that a stress field needs for its equilibrium: its divergence, and the jump in traction on each plane where it may
/// have one. Each equation's terms are written in one space of splines, so they balance if their coefficients do.
/// </summary>
internal sealed class Equilibrium
{
    // Round a circle, r³ times the divergence is written in splines. The first two, which would leave it a pole, are always zero.
    private const int OnAxis = 2;

    private readonly Footing footing;
    private readonly FieldBasis basis;
    private readonly (MappedTerm[] Terms, Force[][] Forces)[] equations;

    public Equilibrium(Footing footing, FieldBasis basis)
    {
        (this.footing, this.basis) = (footing, basis);
        equations = [.. FieldEquations.Divergence(basis.Round is not null).GroupBy(term => term.Output).Select(terms =>
        {
            var axes = Direction.All.Select(axis => basis.IsFourier(axis) ? Round(terms.Key) : Along(axis, [.. terms])).ToArray();
            MappedTerm[] mapped = FieldEquations.Mapped(terms, (term, axis) => axes[axis].Map(term));
            return (mapped, Array.ConvertAll(axes, axis => axis.Forces));
        })];
    }

    /// <summary>Whether the grid ends on rigid ground, which takes any traction.</summary>
    public bool EndsOnRock => basis.Splines[Direction.Z][0].Nodes[^1] == footing.Strength.Bottom;

    /// <summary>The load on the footing, and the sum of the sizes of the forces that nothing supplies.</summary>
    /// <remarks>For a base in several parts, it also gives the load on each.</remarks>
    public (SixVector Load, double Stray, SixVector[] Shares) Balance(Matrix[] stress)
    {
        (SixVector load, double stray) = (default, 0);
        var shares = new SixVector[footing.Plan.Outline is { Parts: > 1 } outline ? outline.Parts : 0];
        foreach ((int direction, (MappedTerm[] terms, Force[][] forces)) in equations.Index())
        {
            Matrix residual = terms.Select(term => stress[term.Component].Mapped(term.X, term.Y, term.Z))
                .Aggregate((sum, term) => sum.Add(term));
            stray += TakeOutAllButTheFooting(residual.Values, direction, forces);

            // The footing's force on the soil is minus the residual, and its work on each rigid motion is a part of the load.
            Matrix moments = residual.Mapped(MomentsOf(forces[0]), basis.Round is null ? MomentsOf(forces[1])
                : Matrix.Identity(forces[1].Length).ScaleRows(row => forces[1][row].Moment), MomentsOf(forces[2]));
            load -= SixVector.Of(motion =>
                Matrix.Dot(RigidMotion.Coefficients(direction, SixVector.Along(motion), basis.Round).Values, moments.Values));
            if (shares.Length > 0)
            {
                ShareOut(shares, residual.Values, direction, forces);
            }
        }

        return (load, stray, shares);
    }

    /// <summary>Gives each force that acts on the footing to the part on which it acts.</summary>
    private void ShareOut(SixVector[] shares, double[] residual, int direction, Force[][] forces)
    {
        foreach (((int row, Force y), (int column, Force x)) in forces[1].Index()
            .SelectMany(_ => forces[0].Index(), ValueTuple.Create))
        {
            (double force, double moment) = (0, 0);
            foreach ((int level, Force z) in forces[2].Index())
            {
                double value = residual[(((row * forces[2].Length) + level) * forces[0].Length) + column];
                (force, moment) = (force + (value * z.Size), moment + (value * z.Moment));
            }

            if (force != 0 || moment != 0)
            {
                (double[] level, double[] tilt) =
                    RigidMotion.Along(direction, x.Size * y.Size, x.Moment * y.Size, x.Size * y.Moment);
                shares[footing.Plan.Outline!.PartAt((x.Moment / x.Size, y.Moment / y.Size))] -=
                    (SixVector.Of(level) * force) + (SixVector.Of(tilt) * moment);
            }
        }
    }

    private static Matrix MomentsOf(Force[] forces) =>
        Matrix.Of(2, forces.Length, (power, at) => power == 0 ? forces[at].Size : forces[at].Moment);

    /// <summary>Clears the forces that do not act on the footing, and gives the sum of those that nothing else takes.</summary>
    private double TakeOutAllButTheFooting(double[] residual, int direction, Force[][] forces)
    {
        (double stray, int at, bool endsOnRock, bool isColumn) = (0, 0, EndsOnRock, footing.Room is not null);
        foreach ((int row, Force y) in forces[1].Index())
        {
            // Round a circle, the part of the shear that is the same all round goes on outward, and carries a torque away.
            bool leavesAlongX = direction == Direction.X || (basis.Round is not null && direction == Direction.Y && row < 2);
            foreach (Force z in forces[2])
            {
                ((int, int) known, Material material) = ((-1, -1), default);
                foreach (Force x in forces[0])
                {
                    if ((x.Band, x.BandBefore) != known)
                    {
                        known = (x.Band, x.BandBefore);
                        material = footing.Between(new(x.Band, y.Band, z.Band), new(x.BandBefore, y.BandBefore, z.BandBefore));
                    }

                    if (material is Material.Soil or Material.Water)
                    {
                        // A column among neighbours has nothing on its sides, and may have any traction on its floor.
                        bool isCarriedAway = isColumn ? z.IsEnd
                            : (x.IsEnd && leavesAlongX) || (y.IsEnd && direction == Direction.Y)
                                || (z.IsEnd && (direction == Direction.Z || endsOnRock));
                        stray += isCarriedAway ? 0 : Math.Abs(residual[at] * x.Size * y.Size * z.Size);
                        residual[at] = 0;
                    }

                    at++;
                }
            }
        }

        return stray;
    }

    /// <summary>An equation's splines along an axis, followed by a delta on each plane where a traction may jump.</summary>
    private (Force[] Forces, Func<Term, Matrix> Map) Along(int axis, Term[] terms)
    {
        bool isRadius = basis.Round is not null && axis == Direction.X;
        (Spline space, int skipped) = (basis.Holding(terms, axis, footing), isRadius ? OnAxis : 0);
        Spline traction = basis.Splines[axis][terms.Single(term => term.Slope == axis).Component];
        int[] planes = [.. Enumerable.Range(0, space.Cells + 1)
            .Where(node => node == 0 ? !isRadius : node == space.Cells || traction.ContinuityAt(node) < 0)];

        // A force is the divergence times r·dr·dθ, so round a circle each function is weighed by 1/r².
        (double[]? sizes, double[]? moments) = isRadius ? (space.Integrals(-2), space.Integrals(-1)) : default;
        Force OfFunction(int at) => new(
            sizes?[at] ?? space.Integral(at), moments?[at] ?? (space.Integral(at) * space.Centroid(at)),
            footing.BandAt(axis, space.From(at)), footing.BandAt(axis, space.From(at)), IsEnd: false);
        Force OfPlane(int node)
        {
            (double place, int band) = (space.Nodes[node], footing.BandAt(axis, space.Nodes[node]));
            double size = isRadius ? 1 / (place * place) : 1;
            bool isEnd = node == space.Cells || (node == 0 && axis != Direction.Z);
            return new(size, size * place, band, footing.LinesAlong(axis).Contains(place) ? band - 1 : band, isEnd);
        }

        Matrix Map(Term term)
        {
            (Spline own, int derivative, int power) =
                (basis.Splines[axis][term.Component], term.DerivativeAlong(axis), term.PowerAlong(axis));
            return Matrix.Stack([
                own.Into(space, derivative, power).Block(skipped, 0, space.Count - skipped, own.Count),
                .. planes.Select(node => derivative * Math.Pow(space.Nodes[node], power) * own.Jump(node))]);
        }

        return ([.. Enumerable.Range(skipped, space.Count - skipped).Select(OfFunction), .. planes.Select(OfPlane)], Map);
    }

    /// <summary>An equation's rows round a circle. In place of a moment, each has the integral of its square.</summary>
    private (Force[] Forces, Func<Term, Matrix> Map) Round(int direction)
    {
        FourierSeries round = basis.Round!;
        IEnumerable<double> norms =
            Enumerable.Range(0, round.Rows).Select(row => FourierSeries.Norm(row, direction == Direction.Y));
        return (
            [.. norms.Select(norm => new Force(norm > 0 ? Math.Tau : 0, norm, 0, 0, IsEnd: false))],
            term => term.Slope != Direction.Y ? Matrix.Identity(round.Rows)
                : (basis.IsCircling(term.Component) ? 1 : -1) * round.Waves);
    }

    /// <summary>One function of an equation along one axis.</summary>
    /// <param name="Size">Its integral.</param>
    /// <param name="Moment">The integral of it times the coordinate.</param>
    /// <param name="Band">The band in which it lies, or which comes after its plane.</param>
    /// <param name="BandBefore">The same band, or that which comes before its plane.</param>
    /// <param name="IsEnd">Whether it is the delta on a side or the bottom of the grid.</param>
    private readonly record struct Force(double Size, double Moment, int Band, int BandBefore, bool IsEnd);
}
