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
    private static LoadScheme Scheme => LoadScheme.Spatial;

    public static HeadingRole[] Of(string[] headings, Foundation foundation, Remarks remarks)
    {
        string[] units = Array.ConvertAll(headings, heading => Heading.Of(heading).Unit);
        int[] components = ComponentsOf(headings, units);
        double[] factors = FactorsOf(headings, units, components, foundation, remarks);
        ProblemColumns problem = new(foundation);
        return [.. headings.Select(RoleOf)];

        HeadingRole RoleOf(string heading, int column)
        {
            if (components[column] >= 0)
            {
                return new(factors[column], double.NaN, ColumnRole.Load, components[column]);
            }

            if (problem.ChangesProblem(heading))
            {
                return new(1, problem.OwnValue(heading, units[column]) ?? double.NaN, ColumnRole.Problem, -1);
            }

            int resembled = Scheme.All.FirstOrDefault(component => LoadNames.Resembles(heading, Scheme, component), -1);
            return LoadNames.IsLoad(heading, units[column])
                ? new(1, double.NaN, ColumnRole.OtherLoad, resembled)
                : new(1, double.NaN, ColumnRole.Other, -1);
        }
    }

    /// <summary>The component that each column is, or -1.</summary>
    private static int[] ComponentsOf(string[] headings, string[] units)
    {
        int[] named = Array.ConvertAll(headings, heading => Scheme.Find(ProblemColumns.KeyOf(heading)) ?? -1);
        bool[] mayBeForce = Array.ConvertAll(units, unit => Unit.Parse(unit) is not { Dimension: not (1, _) });

        // A wave's height H [m] may stand beside the force H, and a period T [s] is no torque.
        bool IsSomethingElse(int column) => !mayBeForce[column]
            && (named[column] == (int)SpatialAxis.T || named.Zip(mayBeForce).Contains((named[column], true)));

        // A sign before a name, as in -V, is not read, so such a column must not pass for the load itself.
        return [.. named.Select((component, column) =>
            IsSomethingElse(column) || Heading.Of(headings[column]).Name.StartsWith('-') ? -1 : component)];
    }

    private static double[] FactorsOf(string[] headings, string[] units, int[] components, Foundation foundation, Remarks remarks)
    {
        LoadLayout layout = new(Wording.ProgramLoads) { Scheme = Scheme, Units = foundation.Units, Basis = foundation.Basis };
        int[] columnOf = Array.ConvertAll(Scheme.All, component => components.IndexOf(component));
        int[] loads = Array.FindAll(columnOf, column => column >= 0);
        LoadUnits converter = new("the table", headings, columnOf, loads, layout, remarks);
        double[] factors = converter.FactorsFor(units, "its header");
        foreach (string doubt in converter.Doubts(new(headings, loads)).OfType<string>())
        {
            remarks.Doubt(doubt);
        }

        return [.. headings.Select((_, column) => loads.Contains(column) ? factors[loads.IndexOf(column)] : 1)];
    }
}
