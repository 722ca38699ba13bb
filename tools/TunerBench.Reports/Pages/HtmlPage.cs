using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace TunerBench.Reports.Pages;

/// <summary>
/// One self-contained page. Users' text reaches it only as JSON, which the scripts put into text nodes.
/// </summary>
internal static class HtmlPage
{
    /// <summary>The default encoder escapes angle brackets, so no text can close the element that holds it.</summary>
    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private static readonly string[] SharedScripts =
    [
        "dom",
        "moments",
        "screen",
        "smith",
        "lanes",
        "viewport",
        "painter",
        "timeline",
        "traffic",
    ];

    public static string Build(string view, object data)
    {
        var script =
            "'use strict';\n" + string.Join('\n', SharedScripts.Append(view).Select(name => Asset($"{name}.js")));
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy(script)}">
            <link rel="icon" href="data:,">
            <title>TunerBench</title>
            <style>{Asset("page.css")}</style>
            </head>
            <body>
            <noscript>This page needs JavaScript.</noscript>
            <script type="application/json" id="data">{JsonSerializer.Serialize(data, Json)}</script>
            <script>{script}</script>
            </body>
            </html>
            """;
    }

    /// <summary>
    /// Lets only this script, and those that it loads, run; and reach nothing but the page's own server.
    /// </summary>
    private static string SecurityPolicy(string script)
    {
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return $"default-src 'none'; script-src 'sha256-{hash}' 'strict-dynamic'; style-src 'unsafe-inline'; "
            + "connect-src 'self'; img-src data:";
    }

    private static string Asset(string name) => Embedded.Text(typeof(HtmlPage), name);
}
