using PuppeteerSharp;

namespace TunerBench.SystemTests.Support;

/// <summary>A page in headless Chromium. A script error, or a request to anywhere else, fails the test.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private readonly List<string> complaints = [];
    private IBrowser chromium;

    public IPage Page { get; private set; }

    public static async Task<Browser> OpenAsync(string url)
    {
        var patience = (int)Child.Patience.TotalMilliseconds;
        // Chromium will not start its sandbox as root, which CI containers often are.
        var browser = new Browser
        {
            chromium = await Puppeteer.LaunchAsync(
                new()
                {
                    ExecutablePath = Outside.Program("chromium", "chromium"),
                    Args = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [],
                    Timeout = patience,
                }
            ),
        };
        var page = browser.Page = await browser.chromium.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = patience;
        page.PageError += (_, error) => browser.complaints.Add(error.Message);
        page.Request += (_, sent) =>
            browser.complaints.AddRange(
                sent.Request.Url.StartsWith(url, StringComparison.Ordinal)
                || !sent.Request.Url.StartsWith("http", StringComparison.Ordinal)
                    ? []
                    : [sent.Request.Url]
            );
        await page.SetViewportAsync(new() { Width = 1300, Height = 1000 });
        await page.GoToAsync(url);
        return browser;
    }

    public Task AwaitTextAsync(string selector, string text) =>
        Page.WaitForFunctionAsync(
            "(selector, text) => document.querySelector(selector)?.textContent.includes(text)",
            selector,
            text
        );

    public Task<string[]> TextsAsync(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(found => found.textContent)",
            selector
        );

    public Task PressAsync(string label) =>
        Page.EvaluateFunctionAsync(
            "label => [...document.querySelectorAll('button')].find(found => found.textContent === label).click()",
            label
        );

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        complaints.Should().BeEmpty();
    }
}
