using System.Diagnostics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace FastEnvelope.Benchmarks;

/// <summary>Speed against the length of a call, for each back end that this machine has.</summary>
internal static class BatchPlot
{
    private static readonly int[] Batches = [1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000];

    public static string Draw()
    {
        PlotModel plot = new()
        {
            Title = "A strip on clay, published mechanisms",
            Background = OxyColors.White,
            DefaultFont = "Arial",
        };
        plot.Axes.Add(
            new LogarithmicAxis
            {
                Title = "loads in a call",
                Position = AxisPosition.Bottom,
                MajorGridlineStyle = LineStyle.Dot
            });
        plot.Axes.Add(new LinearAxis { Title = "million loads a second", Minimum = 0, MajorGridlineStyle = LineStyle.Dot });
        plot.Legends.Add(new Legend { LegendPosition = LegendPosition.TopLeft, LegendLineSpacing = 5 });
        SolverOptions[] choices =
        [
            .. Solver.Devices().Where(device => device is { Obstacle: null, Backend: not Backend.IlgpuCpu })
                .Select(device => new SolverOptions { Backend = device.Backend, Device = device.Index, Threads = 1 }),
            new() { Backend = Hardware.WidestVectors },
        ];
        Load[] loads = [.. Enumerable.Repeat(Yardstick.Loads, 6).SelectMany(all => all)];
        Solver[] solvers = Array.ConvertAll(choices, Solver.Create);
        Envelope[] envelopes = Array.ConvertAll(
            solvers, solver => solver.Envelope(StripContest.Strip(StripMechanisms.Published)));
        double[][] best = Array.ConvertAll(solvers, _ => new double[Batches.Length]);
        for (int turn = 0; turn < 7 * solvers.Length * Batches.Length; turn++)
        {
            (int solver, int batch) = (turn % solvers.Length, turn / solvers.Length % Batches.Length);
            best[solver][batch] = Math.Max(best[solver][batch], Rate(envelopes[solver], loads, Batches[batch]));
        }

        foreach ((Solver solver, double[] rates) in solvers.Zip(best))
        {
            LineSeries line = new()
            {
                Title = $"{solver.Backend}{(solver.Threads > 1 ? $", {solver.Threads} threads" : "")}",
                MarkerType = MarkerType.Circle,
            };
            line.Points.AddRange(Batches.Zip(rates, (batch, rate) => new DataPoint(batch, rate)));
            plot.Series.Add(line);
            solver.Dispose();
        }

        return new SvgExporter { Width = 760, Height = 420, UseVerticalTextAlignmentWorkaround = true }.ExportToString(plot);
    }

    private static double Rate(Envelope envelope, Load[] loads, int batch)
    {
        double[] factors = new double[batch];
        long began = Stopwatch.GetTimestamp();
        int done = 0;
        for (; done < 30_000; done += batch)
        {
            envelope.Factors(loads.AsSpan(done, batch), factors);
        }

        return done / Stopwatch.GetElapsedTime(began).TotalMicroseconds;
    }
}
