using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Quintum.Tests;

/// <summary>The page in Chromium, as a user meets it.</summary>
public sealed class PageTests : IDisposable
{
    private readonly Served _served = new();
    private readonly List<string> _surprises = [];

    public void Dispose() => _served.Dispose();

    private static async Task IsAccessible(IPage page) =>
        Assert.Empty((await page.RunAxe()).Violations.Select(fault => $"{fault.Id}: {fault.Nodes[0].Html}"));

    private static async Task TabTo(IPage page, string text)
    {
        const string Name =
            "(e => e.ariaLabel ?? e.labels?.[0]?.textContent ?? (e.tagName == 'BUTTON' ? e.textContent : ''))(document.activeElement)";
        for (int presses = 0; !(await page.EvaluateAsync<string>(Name)).StartsWith(text, StringComparison.Ordinal); presses++)
        {
            Assert.True(presses < 100, $"The keyboard does not reach '{text}'.");
            await page.Keyboard.PressAsync("Tab");
        }
    }

    private static Task Shows(IPage page, string selector, string text) =>
        page.Locator(selector, new() { HasText = text }).First.WaitForAsync();

    private static async Task<byte[]> Downloaded(IPage page, Func<Task> ask) =>
        await File.ReadAllBytesAsync(await (await page.RunAndWaitForDownloadAsync(ask)).PathAsync(), TestContext.Current.CancellationToken);

    private static Task Press(IPage page, string button) => page.GetByRole(AriaRole.Button, new() { Name = button }).First.ClickAsync();

    private async Task<IPage> Open(Browser browser)
    {
        var page = await browser.NewPage(1300, 850);
        page.PageError += (_, error) => _surprises.Add(error);
        page.Request += (_, request) =>
        {
            if (!request.Url.Contains($"http://{_served.Address.Authority}/", StringComparison.Ordinal))
                _surprises.Add(request.Url);
        };
        await page.GotoAsync(_served.Address.AbsoluteUri);
        await Shows(page, "#files", Served.Survey);
        return page;
    }

    [Fact]
    public async Task The_keyboard_alone_leads_from_a_zip_to_a_Word_report()
    {
        await using var browser = await Browser.Start();
        File.WriteAllBytes(_served.PathOf("download.zip"), Archives.Zip(("women.csv", File.ReadAllBytes(_served.PathOf(Served.Survey)))));
        var page = await Open(browser);
        Assert.DoesNotContain("key", page.Url, StringComparison.Ordinal);
        await IsAccessible(page);

        await TabTo(page, "download.zip");
        await page.Keyboard.PressAsync("Enter");
        await Shows(page, "#questions", "How soon");
        await Shows(page, "#result td", "2,000 women");
        await IsAccessible(page);

        await TabTo(page, "Groups: residence");
        await page.Keyboard.PressAsync("Enter");
        await TabTo(page, "Run");
        await page.Keyboard.PressAsync("Enter");
        await Shows(page, "#command", "quintum report download.zip --by residence");
        await IsAccessible(page);

        await TabTo(page, "Word");
        Says(
            DocumentTests.ValidWordText(await Downloaded(page, () => page.Keyboard.PressAsync("Enter"))),
            "Headline figures",
            "--by residence"
        );
        Assert.Empty(_surprises);
    }

    [Fact]
    public async Task A_variable_is_found_by_its_label_a_filter_is_ticked_and_a_fault_stands_beside_its_field()
    {
        await using var browser = await Browser.Start();
        var page = await Open(browser);
        await Press(page, "Try a simulated survey");
        await page.GetByRole(AriaRole.Radio, new() { Name = "How many go on to another child" }).CheckAsync();
        await page.GetByLabel("Find a variable for Groups").FillAsync("educat");
        await Press(page, "v106");
        await Press(page, "Filter: residence");
        await page.GetByLabel("rural").CheckAsync();
        await page.GetByText("More options").ClickAsync();
        await page.GetByLabel("Months before the interview").FillAsync("0");
        await Press(page, "Run");
        await Shows(page, "#field-window-error", "between 1 and 600");
        await IsAccessible(page);

        await page.GetByLabel("Months before the interview").FillAsync("36");
        await Press(page, "Run");
        await Shows(page, "#command", "quintum ppr");
        Assert.Equal(
            Run.Successful(Run.Words("ppr --example --by v106 --where v025==rural --window 36 --format csv")).Output,
            System.Text.Encoding.UTF8.GetString(await Downloaded(page, () => Press(page, "CSV")))
        );
        Assert.Equal(1, await page.Locator("#result .panels > svg").CountAsync());
        Assert.Empty(_surprises);
    }

    [Fact]
    public async Task A_published_table_is_recognised_with_the_question_that_it_answers()
    {
        await using var browser = await Browser.Start();
        File.Copy(Places.Paper("narayan-pandey-moments"), _served.PathOf("printed.csv"));
        var page = await Open(browser);
        await Press(page, "printed.csv");
        await Shows(page, "#subtitle", "published table");
        await Press(page, "Run");
        await Shows(page, "#command", "quintum moments --table printed.csv");
    }

    [Fact]
    public async Task Unknown_columns_are_matched_with_a_preview_the_map_is_kept_and_labels_stay_text()
    {
        await using var browser = await Browser.Start();
        const string Markup = "<img src=x onerror=alert(1)>";
        string[] lines = File.ReadAllLines(Places.Fixture("women.csv"));
        lines[0] = $"id,{Markup},weight,cluster,hers,visit,kid1,kid2,kid3,kid4,kid5,kid6";
        File.WriteAllText(_served.PathOf("own.csv"), string.Join('\n', lines).Replace("côte", Markup, StringComparison.Ordinal));
        var page = await Open(browser);

        await Press(page, "own.csv");
        await page.GetByLabel("Date of the interview").SelectOptionAsync("visit");
        await Shows(page, "#role-interview-preview", "2020-03-19");
        await page.GetByLabel("Her date of birth").SelectOptionAsync("hers");
        await page.GetByLabel("Children's dates of birth").SelectOptionAsync("kid*");
        await IsAccessible(page);
        await Press(page, "Save the map");
        await Shows(page, "#map-saved", "own.csv.quintum-map");
        Assert.Equal("interview=visit,born=hers,birth=kid*\n", File.ReadAllText(_served.PathOf("own.csv.quintum-map")));

        await page.ReloadAsync();
        await Press(page, "own.csv");
        await page.GetByRole(AriaRole.Radio, new() { Name = "How many go on to another child" }).CheckAsync();
        await page.GetByLabel("Find a variable for Groups").FillAsync("onerror");
        await page.Keyboard.PressAsync("Enter");
        await Press(page, "Run");
        await Shows(page, "#result tbody th", Markup);
        Assert.Equal(0, await page.Locator("img").CountAsync());
        Assert.Empty(_surprises);
    }
}
