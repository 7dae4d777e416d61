namespace FastEnvelope;

/// <summary>The running share of a quantity that is spread over equal cells from 0 to 1, and its inverse.</summary>
internal sealed class Cumulative
{
    private readonly double[] shares;

    public Cumulative(ReadOnlySpan<double> amounts)
    {
        foreach (double amount in amounts)
        {
            Total += amount;
        }

        // A little in every cell keeps the inverse defined where the envelope is degenerate.
        double least = Total > 0 ? Total * 1e-9 : 1;
        shares = new double[amounts.Length + 1];
        for (int cell = 0; cell < amounts.Length; cell++)
        {
            shares[cell + 1] = shares[cell] + ((amounts[cell] + least) / (Total + (least * amounts.Length)));
        }
    }

    public double Total { get; }

    private int Cells => shares.Length - 1;

    public double ShareAt(double position)
    {
        int cell = Math.Min((int)(position * Cells), Cells - 1);
        return double.Lerp(shares[cell], shares[cell + 1], (position * Cells) - cell);
    }

    public double PositionOf(double share)
    {
        int found = Array.BinarySearch(shares, share);
        int cell = Math.Min(found >= 0 ? found : ~found - 1, Cells - 1);
        return (cell + ((share - shares[cell]) / (shares[cell + 1] - shares[cell]))) / Cells;
    }
}
