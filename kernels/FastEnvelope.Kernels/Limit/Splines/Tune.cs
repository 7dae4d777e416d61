namespace FastEnvelope.Kernels.Limit.Splines;
internal static class Tune
{
    public static Dictionary<string, double> Values { get; } = (Environment.GetEnvironmentVariable("TUNE") ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).ToDictionary(kv => kv.Split('=')[0], kv => double.Parse(kv.Split('=')[1], System.Globalization.CultureInfo.InvariantCulture));
    public static void Trace(string text) { if (Of("trace", 0) > 0) { Console.Error.WriteLine(text); } }
    public static bool Logs => Of("log", 0) > 0;
    public static double Worst; public static string Where = "";
    public static double Of(string name, double usual) => Values.GetValueOrDefault(name, usual);
    public static void Log(string text) { if (Of("log", 0) > 0) { Console.WriteLine(text); } }
}
