using System.Reflection;
using FastEnvelope.Gpu;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Tests.Gpu;

/// <summary>Runs the OpenCL C that ILGPU generates, compiled by clang, with the arguments that ILGPU would pass.</summary>
internal sealed unsafe class CompiledLauncher : Launcher
{
    private const int GroupSize = 4;
    private const int GroupsForEachLoad = 3;

    public override int Padding => DeviceKernels.DeviceCursor.Padding;

    public override StageMachine Load(StageProgram program) => new Machine(program);

    public override bool RunsItemsAtOnce => true;

    public override Launcher Host { get; } = Hardware.OpenProcessor(Backend.Scalar, 1);

    public override Workspace Open(int length, int[] table) => new Space(new double[length], table);

    public override void Run<TKernel>(in TKernel kernel, in Job job)
    {
        TKernel copy = kernel;
        int count = job.Input.Length / kernel.InputWidth;
        fixed (double* table = job.Table, input = job.Input, extra = job.Extra, output = job.Output)
        {
            nint* buffers = stackalloc nint[] { (nint)table, (nint)input, (nint)extra, (nint)output };
            View* views = stackalloc View[]
            {
                new(0, job.Table?.Length ?? 0), new(0, job.Input.Length), new(0, job.Extra.Length), new(0, job.Output.Length),
            };
            void** arguments = stackalloc void*[]
            {
                buffers, buffers + 1, buffers + 2, buffers + 3, &count, &copy, views, views + 1, views + 2, views + 3,
            };
            Launch(KernelCompiler.EntryOf(typeof(TKernel)), arguments, (count + GroupSize - 1) / GroupSize);
        }
    }

    public override void Reduce<TKernel, TScore>(in TKernel candidates, in Job job)
    {
        int count = job.Input.Length / candidates.InputWidth;
        int loadCount = job.Extra.Length / TScore.Width;
        double[] evaluated = new double[count * candidates.OutputWidth];
        double[] found = new double[job.Output.Length * GroupsForEachLoad];
        Run(candidates, new Job { Input = job.Input, Output = evaluated });
        fixed (double* motions = evaluated, loads = job.Extra, results = found)
        {
            nint* buffers = stackalloc nint[] { (nint)motions, (nint)loads, (nint)results };
            View* views = stackalloc View[] { new(0, evaluated.Length), new(0, job.Extra.Length), new(0, found.Length) };
            void** arguments =
                stackalloc void*[] { buffers, buffers + 1, buffers + 2, &count, &loadCount, views, views + 1, views + 2 };
            Launch(KernelCompiler.ReductionOf(typeof(TScore)), arguments, loadCount * GroupsForEachLoad);
        }

        LeastRows.Clear(job.Output);
        LeastRows.Merge(found, 0, job.Output);
    }

    public override TResult WithHostLanes<TWork, TResult>(in TWork work) =>
        Hardware.OpenProcessor(Hardware.WidestVectors, 1).WithHostLanes<TWork, TResult>(work);

    private static void Launch(MethodInfo entry, void** arguments, int groups) =>
        ((delegate* unmanaged<void**, int, void>)Clang.ForHost(entry))(arguments, groups);

    private readonly record struct View(int Offset, long Length);

    private sealed class Space(double[] numbers, int[] table) : Workspace
    {
        public override int Lanes => 1;

        public override void Write(int at, ReadOnlySpan<double> values) => values.CopyTo(numbers.AsSpan(at));

        public override void Read(int at, Span<double> values) => numbers.AsSpan(at, values.Length).CopyTo(values);

        public override void Run<TPass>(in TPass pass, int items)
        {
            (TPass copy, View ofNumbers, View ofTable) = (pass, new(0, numbers.Length), new(0, table.Length));
            fixed (double* first = numbers)
            fixed (int* second = table)
            {
                nint* buffers = stackalloc nint[] { (nint)first, (nint)second };
                void** arguments = stackalloc void*[] { buffers, buffers + 1, &items, &copy, &ofNumbers, &ofTable };
                Launch(KernelCompiler.PassOf(typeof(TPass)), arguments, (items + GroupSize - 1) / GroupSize);
            }
        }

        public override void Dispose()
        {
        }
    }

    private sealed class Machine : StageMachine, IPhaseVisitor<bool>
    {
        private readonly StageProgram program;
        private readonly float[] memory;

        public Machine(StageProgram program)
        {
            (this.program, memory) = (program, new float[program.Length]);
            program.Tables.ToList().ForEach(table => Write(table.Offset, table.Values));
        }

        public override void Write(int offset, ReadOnlySpan<float> values) => values.CopyTo(memory.AsSpan(offset));

        public override void Read(int offset, Span<float> values) => memory.AsSpan(offset, values.Length).CopyTo(values);

        public override void Run(int steps, CancellationToken cancellation) =>
            Enumerable.Repeat(program.Phases, steps).SelectMany(step => step).ToList().ForEach(phase => phase.Accept(this));

        public override void Dispose()
        {
        }

        public bool Visit<TStage>(TStage[] stages, int stride)
            where TStage : unmanaged, IStage
        {
            int[] table = PhaseThreads.Table(stages, stride);
            int count = PhaseThreads.Count(table);
            fixed (TStage* first = stages)
            fixed (int* warps = table)
            fixed (float* start = memory)
            {
                nint* buffers = stackalloc nint[] { (nint)first, (nint)warps, (nint)start };
                View* views = stackalloc View[] { new(0, stages.Length), new(0, table.Length), new(0, memory.Length) };
                void** arguments =
                    stackalloc void*[] { buffers, buffers + 1, buffers + 2, &count, &stride, views, views + 1, views + 2 };
                Launch(KernelCompiler.StageOf(typeof(TStage)), arguments, count / GroupSize);
            }

            return true;
        }
    }
}
