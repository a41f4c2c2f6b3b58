using Microsoft.Playwright;

namespace Quintum.Tests;

/// <summary>Chromium for one test, which is skipped without it.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    public static async Task<Browser> Start()
    {
        string? chromium = Places.OnPath("chromium") ?? Places.OnPath("chromium-browser") ?? Places.OnPath("google-chrome");
        Assert.SkipWhen(chromium is null, "Chromium is not on the PATH.");
        var playwright = await Playwright.CreateAsync();
        string[] quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
        return new Browser(playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = quiet }));
    }

    public async Task<IPage> NewPage(int width, int height)
    {
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = height } });
        page.SetDefaultTimeout(120_000);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
