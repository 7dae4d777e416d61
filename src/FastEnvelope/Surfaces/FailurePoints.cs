using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>Where rays from one load meet an envelope.</summary>
internal sealed record FailurePoints(Load[] Points, Velocity[] Normals, Mechanism[] Mechanisms)
{
    /// <summary>Overwrites each ray with its point, so that a large surface needs no second array.</summary>
    public static FailurePoints Trace(EnvelopeModel model, Load origin, Load[] rays, ProgressScope progress)
    {
        FailurePoints found = new(rays, new Velocity[rays.Length], new Mechanism[rays.Length]);
        var capacities = new Capacity[Math.Min(rays.Length, model.Batch)];
        for (int start = 0; start < rays.Length; start += model.Batch)
        {
            int count = Math.Min(model.Batch, rays.Length - start);
            ProgressScope stretch = progress.Part(start, count, rays.Length);
            model.Capacities(new(rays.AsSpan(start, count), new(in origin)), capacities.AsSpan(0, count), stretch);
            for (int i = 0; i < count; i++)
            {
                ref Capacity capacity = ref capacities[i];
                if (capacity.Status == CapacityStatus.NeverFails)
                {
                    throw new InvalidInputException(
                        "mechanisms", $"none limits {rays[start + i]}, so the envelope is open there.");
                }

                if (capacity.Status == CapacityStatus.NotConverged || capacity.Mechanism is null)
                {
                    throw new ArithmeticException($"No point was found along {rays[start + i]}: {capacity.Status}.");
                }

                found.Points[start + i] = capacity.AtFailure;
                found.Normals[start + i] = capacity.Velocity;
                found.Mechanisms[start + i] = capacity.Mechanism;
            }
        }

        return found;
    }

    public static FailurePoints Empty(int count) => new(new Load[count], new Velocity[count], new Mechanism[count]);

    /// <summary>Copies a point of a prism from elsewhere, and moves it along the open axis.</summary>
    public void Place(int index, FailurePoints source, int from, Axis open, double position) =>
        (Points[index], Normals[index], Mechanisms[index]) =
            (source.Points[from].With(open, position), source.Normals[from], source.Mechanisms[from]);

    /// <summary>Refuses an axis along which the envelope has no end.</summary>
    public static void RequireLimit(EnvelopeModel model, Axis axis)
    {
        if (!model.Covers(axis))
        {
            throw new InvalidInputException("type", $"this method does not cover {axis}, so it has no such surface or section.");
        }

        if (double.IsInfinity(model.Frame.Scale[axis]))
        {
            throw new InvalidInputException(
                "mechanisms", $"none of those chosen limits {axis}, so the envelope is open there. Add one that does.");
        }
    }
}
