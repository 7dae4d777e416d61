using ILGPU.Backends;
using ILGPU.IR;
using ILGPU.IR.Values;

namespace FastEnvelope.Gpu;

/// <summary>
/// Steers round two faults in how ILGPU 1.5.3 emits phi nodes, the values that loops and branches carry.
/// Both back ends can overwrite one before a branch that still needs its old value, and OpenCL can read a stale copy.
/// Either silently changes a result.
/// </summary>
internal readonly struct LoopRepair(BackendType target) : IBackendHook
{
    /// <summary>Stages are kept apart only for the JIT's sake. On a device their shared state must be in registers.</summary>
    public void FinishedCodeGeneration(IRContext context, Method entryPoint)
    {
        foreach (Method method in context.Methods)
        {
            if (method.HasImplementation)
            {
                method.AddFlags(MethodFlags.Inline);
            }
        }
    }

    public void InitializedKernelContext(IRContext kernelContext, Method kernelMethod)
    {
    }

    public void OptimizedKernelContext(IRContext kernelContext, Method kernelMethod)
    {
        foreach (Method method in kernelContext.Methods)
        {
            if (method.HasImplementation)
            {
                Rewrite(method, SplitEdges);
                if (target == BackendType.OpenCL)
                {
                    Rewrite(method, DemotePhis);
                }
            }
        }
    }

    private static void Rewrite(Method method, Action<Method.Builder> change)
    {
        using Method.Builder builder = method.CreateBuilder();
        change(builder);
        builder.Complete();
    }

    private static List<PhiValue> PhisOf(BasicBlock block)
    {
        List<PhiValue> phis = [];
        foreach (Value value in block)
        {
            if (value is PhiValue phi)
            {
                phis.Add(phi);
            }
        }

        return phis;
    }

    /// <summary>Gives each conditional edge into a phi a block of its own, so that its moves happen on that edge alone.</summary>
    private static void SplitEdges(Method.Builder builder)
    {
        foreach (BasicBlock block in builder.SourceBlocks)
        {
            foreach (BasicBlock successor in block.Successors.Length > 1 ? block.Successors.ToArray().Distinct() : [])
            {
                if (PhisOf(successor) is { Count: > 0 } phis)
                {
                    BasicBlock.Builder edge = builder.CreateBasicBlock(block.Location);
                    edge.CreateBranch(block.Location, successor);
                    block.Terminator!.RemapTargets(builder, new Detour(successor, edge));
                    phis.ForEach(phi => phi.RemapArguments(builder, new PhiValue.BlockRemapper(block, edge)));
                }
            }
        }
    }

    /// <summary>Turns each phi into a private variable. The driver's compiler puts it back in a register, correctly.</summary>
    private static void DemotePhis(Method.Builder builder)
    {
        foreach (BasicBlock block in builder.SourceBlocks)
        {
            foreach (PhiValue phi in PhisOf(block))
            {
                builder.EntryBlockBuilder.SetupInsertPositionToStart();
                Value slot = builder.EntryBlockBuilder.CreateAlloca(phi.Location, phi.Type, MemoryAddressSpace.Local);
                for (int i = 0; i < phi.Count; i++)
                {
                    builder[phi.Sources[i]].SetupInsertPositionToEnd();
                    builder[phi.Sources[i]].CreateStore(phi.Location, slot, phi[i]);
                }

                builder[block].SetupInsertPositionToStart();
                phi.Replace(builder[block].CreateLoad(phi.Location, slot));
                builder[block].Remove(phi);
            }
        }
    }

    private readonly struct Detour(BasicBlock from, BasicBlock to) : TerminatorValue.ITargetRemapper
    {
        public bool CanRemap(in ReadOnlySpan<BasicBlock> blocks) => true;

        public BasicBlock Remap(BasicBlock block) => block == from ? to : block;
    }
}
