using System.Text.Json;

namespace SppModels.Tests;

/// <summary>Chromium, with no network.</summary>
internal static class Browser
{
    /// <summary>
    /// Opens a page with a script in place of its closing body tag, and returns the JSON that it leaves.
    /// </summary>
    public static JsonElement Report(Workspace files, string html, string probe)
    {
        var page = files.Write("probed.html", html.Replace("</body>", probe, StringComparison.Ordinal));
        var dom = Programs.Run(
            "chromium",
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            $"--user-data-dir={files.PathOf("profile")}",
            "--dump-dom",
            new Uri(page).AbsoluteUri
        );
        return JsonElement.Parse(dom.Split("<body>")[1].Split("</body>")[0]);
    }
}
