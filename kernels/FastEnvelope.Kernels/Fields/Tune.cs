namespace FastEnvelope.Kernels.Fields;
internal static class Tune { public static double Barrier = 1e-3, Floor = 1e-3, Momentum = 0.7, Forget = 0.2, Stride = 0.2, Inner = 12, End = 0.1; }
