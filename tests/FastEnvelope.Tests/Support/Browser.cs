namespace FastEnvelope.Tests;

/// <summary>Chromium, with no window and no traffic of its own.</summary>
internal static class Browser
{
    public static string Run(string profile, string page, string task)
    {
        OutsideTool.Require("chromium");
        return OutsideTool.Run(
            "chromium",
            [
                "--headless", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"]
                    : Array.Empty<string>(), "--enable-unsafe-swiftshader",
                "--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run",
                    "--disable-quic",
                $"--user-data-dir={profile}", "--virtual-time-budget=5000", task, new Uri(page).AbsoluteUri,
            ]);
    }
}
