namespace FastEnvelope.Files;

/// <summary>The numbers are those of enum fe_role.</summary>
internal enum ColumnRole
{
    Other,

    /// <summary>One of the six components, by its own name.</summary>
    Load,

    /// <summary>A force or a moment under another name.</summary>
    OtherLoad,

    /// <summary>A property of the foundation or of its soil.</summary>
    Problem,
}

/// <summary>What one heading of a table of loads stands for.</summary>
/// <param name="Factor">What brings a load to the problem's units.</param>
/// <param name="OwnValue">The problem's own value of a property, or NaN.</param>
/// <param name="Role">What kind of column it is.</param>
/// <param name="Component">The component that it is or resembles, as a <see cref="SpatialAxis"/>, or -1.</param>
internal readonly record struct HeadingRole(double Factor, double OwnValue, ColumnRole Role, int Component);

/// <summary>Reads the headings of a table whose numbers a program already holds, such as a data frame.</summary>
internal static class HeadingRoles
{
    public static HeadingRole[] Of(string[] headings, Foundation foundation, Remarks remarks)
    {
        LoadScheme scheme = LoadScheme.Spatial;
        string[] units = Array.ConvertAll(headings, heading => Heading.Of(heading).Unit);
        int[] components = Array.ConvertAll(headings, heading => scheme.Find(Heading.Of(heading).Name.Replace("_", "").Replace(" ", "")) ?? -1);

        // A wave's height H [m] may stand beside the force H, and a period T [s] is no torque.
        bool IsForce(int column) => Unit.Parse(units[column]) is not { Dimension: not (1, _) };
        int[] all = [.. Enumerable.Range(0, headings.Length)];
        int[] loads = Array.FindAll(all, column => components[column] >= 0 && (IsForce(column)
            || (components[column] != (int)SpatialAxis.T && !all.Any(other => components[other] == components[column] && IsForce(other)))));

        LoadLayout layout = new(Wording.ProgramLoads) { Scheme = scheme, Units = foundation.Units, Basis = foundation.Basis };
        int[] columnOf = Array.ConvertAll(scheme.All, component => loads.FirstOrDefault(column => components[column] == component, -1));

        // A torque that the problem does not take is left to the caller, which refuses it unless it is zero.
        columnOf[^1] = foundation.IsSpatial || columnOf[^1] < 0 || units[columnOf[^1]].Length > 0 ? columnOf[^1] : -1;
        int[] numeric = Array.FindAll(columnOf, column => column >= 0);
        LoadUnits converter = new("the table", headings, columnOf, numeric, layout, remarks);
        double[] factors = converter.FactorsFor(units, "its header");
        foreach (string doubt in converter.Doubts(new(headings, numeric)).OfType<string>())
        {
            remarks.Doubt(doubt);
        }

        ProblemColumns problem = new(foundation);
        return Array.ConvertAll<int, HeadingRole>(all, column =>
        {
            string heading = headings[column];
            if (loads.Contains(column))
            {
                return new(numeric.Contains(column) ? factors[numeric.IndexOf(column)] : 1, double.NaN, ColumnRole.Load, components[column]);
            }

            if (problem.ChangesProblem(heading))
            {
                return new(1, problem.OwnValue(heading, units[column]) ?? double.NaN, ColumnRole.Problem, -1);
            }

            int resembled = scheme.All.FirstOrDefault(component => LoadNames.Resembles(heading, scheme, component), -1);
            return LoadNames.IsLoad(heading, units[column])
                ? new(1, double.NaN, ColumnRole.OtherLoad, resembled)
                : new(1, double.NaN, ColumnRole.Other, -1);
        });
    }
}
