using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Limit.Grid;

/// <summary>Takes the tensors of a field, one line of stations along x at a time.</summary>
internal interface ILineReader
{
    void Read<T>(int y, int z, in SampledLine line)
        where T : unmanaged, ILane<T>;
}

/// <summary>
/// A field's tensors along one line. Past its last station it has zeros, up to a multiple of <see cref="Padding"/>.
/// </summary>
internal readonly unsafe struct SampledLine(double* values, int length)
{
    public const int Padding = 8;

    public int Length => length;

    [MethodImpl(Jit.Inline)]
    public Tensor<T> At<T>(int x)
        where T : unmanaged, ILane<T>
    {
        Tensor<T> tensor;
        tensor.XX = *(T*)(values + x);
        tensor.YY = *(T*)(values + length + x);
        tensor.XY = *(T*)(values + (2 * length) + x);
        tensor.XZ = *(T*)(values + (3 * length) + x);
        tensor.YZ = *(T*)(values + (4 * length) + x);
        tensor.ZZ = *(T*)(values + (5 * length) + x);
        return tensor;
    }
}

/// <summary>
/// Works out a field at every point of a sampling, in double precision, without holding more than a plane of them.
/// </summary>
internal sealed unsafe class SampledField
{
    // The work is divided in the same way however many threads there are, so that sums are too.
    private const int Shares = 8;

    private readonly Sampling sampling;
    private readonly Matrix[] alongX;
    private readonly (int First, int End)[][] bands;

    public SampledField(Sampling sampling, Matrix[] field)
    {
        (this.sampling, Length) =
            (sampling, (sampling.X.Length + SampledLine.Padding - 1) / SampledLine.Padding * SampledLine.Padding);
        Dictionary<(int, Matrix), Matrix> known = [];
        alongX = Array.ConvertAll(sampling.Terms, term => known.TryGetValue((term.Component, term.X), out Matrix? done) ? done
            : known[(term.Component, term.X)] = field[term.Component].AlongX(term.X.Block(0, 0, Length, term.X.Columns)));
        bands = Array.ConvertAll(sampling.Down, down => Enumerable.Range(0, down.Rows).Select(down.Band).ToArray());
    }

    public int Length { get; }

    /// <summary>Gives each share of the lines to a new reader, and gives the readers back in order.</summary>
    public TReader[] ReadBy<TReader>(Launcher launcher, Func<TReader> open)
        where TReader : class, ILineReader =>
        launcher.Map(Shares, share => launcher.WithHostLanes<Work<TReader>, TReader>(new(this, open(), share)));

    /// <summary>Sets or adds to a row the sum of some rows that lie a step apart, each with its weight.</summary>
    [MethodImpl(Jit.Stage)]
    private static void Blend<T>(double* sum, int length, double* rows, int step, ReadOnlySpan<double> weights, bool adds)
        where T : unmanaged, ILane<T>
    {
        if (weights.IsEmpty && !adds)
        {
            new Span<double>(sum, length).Clear();
        }

        for (; !weights.IsEmpty; weights = weights[Math.Min(4, weights.Length)..], rows += 4 * step, adds = true)
        {
            T a = weights[0], b = weights.Length > 1 ? weights[1] : 0, c = weights.Length > 2 ? weights[2] : 0;
            T d = weights.Length > 3 ? weights[3] : 0;
            double* second = rows + (Math.Min(1, weights.Length - 1) * step), third =
                rows + (Math.Min(2, weights.Length - 1) * step);
            double* fourth = rows + (Math.Min(3, weights.Length - 1) * step);
            for (nint at = 0; at < length; at += T.Count)
            {
                T value = T.MulAdd(a, *(T*)(rows + at), b * *(T*)(second + at));
                value = T.MulAdd(c, *(T*)(third + at), T.MulAdd(d, *(T*)(fourth + at), value));
                *(T*)(sum + at) = adds ? value + *(T*)(sum + at) : value;
            }
        }
    }

    [MethodImpl(Jit.Stage)]
    private void Walk<T, TReader>(TReader reader, int share)
        where T : unmanaged, ILane<T>
        where TReader : ILineReader
    {
        int sheetLength = sampling.Down.Max(down => down.Columns) * Length;
        fixed (double* sheets = new double[sampling.Sheets * sheetLength], line = new double[6 * Length])
        {
            for (int y = share; y < sampling.Y.Length; y += Shares)
            {
                int begun = 0;
                for (int at = 0; at < sampling.Terms.Length; at++)
                {
                    (PlanTerm term, Matrix source) = (sampling.Terms[at], alongX[at]);
                    (int first, int end) = term.Y.Band(y);
                    fixed (double* rows = source.Values)
                    {
                        Blend<T>(
                            sheets + (term.Sheet * sheetLength), source.Columns, rows + (first * source.Columns), source.Columns,
                            term.Y.Row(y)[first..end], ((begun >> term.Sheet) & 1) != 0);
                    }

                    begun |= 1 << term.Sheet;
                }

                for (int z = 0; z < sampling.Z.Length; z++)
                {
                    for (int sheet = 0; sheet < sampling.Sheets; sheet++)
                    {
                        int down = Sampling.DownOfSheet[sheet];
                        (int first, int end) = bands[down][z];
                        Blend<T>(
                            line + ((sheet < 6 ? sheet : sheet - 3) * Length), Length,
                                sheets + (sheet * sheetLength) + (first * Length),
                            Length, sampling.Down[down].Row(z)[first..end], sheet >= 6);
                    }

                    reader.Read<T>(y, z, new(line, Length));
                }
            }
        }
    }

    private readonly struct Work<TReader>(SampledField field, TReader reader, int share) : IHostWork<TReader>
        where TReader : ILineReader
    {
        public TReader Run<T>()
            where T : unmanaged, ILane<T>
        {
            field.Walk<T, TReader>(reader, share);
            return reader;
        }
    }
}
