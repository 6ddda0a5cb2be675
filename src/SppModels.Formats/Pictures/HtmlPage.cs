namespace SppModels.Formats;

/// <summary>
/// The frame of a page that is one file. Its policy forbids every request, so it works offline and a label can fetch
/// nothing.
/// </summary>
internal static class HtmlPage
{
    public const string End = "</body>\n</html>\n";

    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    public static string Start(string title) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{Markup.Escape(title)}</title>
            <style>
            {Resource("page.css")}</style>
            </head>
            <body>
            <h1>{Markup.Escape(title)}</h1>

            """;

    public static string Resource(string name) => InputFile.Embedded(typeof(HtmlPage), name);
}
