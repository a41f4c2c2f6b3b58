using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Quintum.Data;
using Quintum.Reporting;

namespace Quintum.Cli;

/// <summary>Answers the web page's requests. An exception becomes an error response, and the server keeps running.</summary>
internal sealed class Routes(Folder folder)
{
    /// <summary>The page shows one inspection and one result, and may be open in several tabs.</summary>
    private const int MostJobs = 12;

    private const int MostValues = 200;
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(250);
    private readonly RecentSurveys _recent = new();
    private readonly SortedList<int, Job> _jobs = [];
    private int _lastJob;

    public static Task Refuse(HttpContext context)
    {
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync("Open Quintum at the whole address that it printed, with its key.");
    }

    public async Task Answer(HttpContext context)
    {
        try
        {
            await Route(context);
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            context.Response.StatusCode = fault switch
            {
                BadHttpRequestException bad => bad.StatusCode,
                KeyNotFoundException => StatusCodes.Status404NotFound,
                _ => StatusCodes.Status400BadRequest,
            };
            await Send(context, new JsonObject { ["error"] = Explained(fault, null) });
        }
    }

    public void CancelAll()
    {
        lock (_jobs)
        {
            foreach (var job in _jobs.Values)
                job.Dispose();
        }
    }

    private static Task Send(HttpContext context, JsonNode answer)
    {
        context.Response.ContentType = "application/json; charset=utf-8";
        return context.Response.WriteAsync(answer.ToJsonString());
    }

    private static async Task<JsonNode> Body(HttpContext context) =>
        await JsonNode.ParseAsync(context.Request.Body) ?? throw new JsonException("The request is empty.");

    private static async Task SendResource(HttpContext context, string name)
    {
        await using var resource = typeof(Routes).Assembly.GetManifestResourceStream($"page/{name}")
            ?? throw new KeyNotFoundException("There is no such page.");
        string ending = Path.GetExtension(name)[1..];
        context.Response.ContentType = $"text/{(ending == "js" ? "javascript" : ending)}; charset=utf-8";
        await resource.CopyToAsync(context.Response.Body);
    }

    private static JsonArray Listed(IEnumerable<VariableInfo> variables) =>
        [
            .. variables.Select(variable =>
                (JsonNode)
                    new JsonObject
                    {
                        ["name"] = variable.Name,
                        ["label"] = variable.Label,
                        ["values"] = variable.Values,
                    }
            ),
        ];

    private static async Task Download(HttpContext context, Job job, string ending)
    {
        var format =
            ending == "txt"
                ? OutputFormat.Table
                : Enum.GetValues<OutputFormat>()
                    .Cast<OutputFormat?>()
                    .FirstOrDefault(known => ending.Equals($"{known}", StringComparison.OrdinalIgnoreCase));
        if (!job.Work.IsCompletedSuccessfully || format is null)
            throw new KeyNotFoundException("There is no such result.");
        byte[] bytes = job.Written(format.Value);
        context.Response.ContentType = "application/octet-stream";
        context.Response.Headers.ContentDisposition = $"attachment; filename={job.Request.Verb.Name}.{ending}";
        await context.Response.Body.WriteAsync(bytes);
    }

    private static Survey SurveyOf(Job job) => job.Survey ?? throw new KeyNotFoundException("No survey has been read.");

    private async Task Route(HttpContext context)
    {
        string[] path = context.Request.Path.Value!.Split('/', StringSplitOptions.RemoveEmptyEntries);
        string Query(string name) => context.Request.Query[name].ToString();
        await (
            (context.Request.Method, path) switch
            {
                ("GET", []) => SendResource(context, "index.html"),
                ("GET", [var resource]) => SendResource(context, resource),
                ("GET", ["api", "form"]) => Send(context, Form.Describe()),
                ("GET", ["api", "files"]) => Send(context, Files()),
                ("GET", ["api", "map"]) => Send(context, new JsonObject { ["map"] = folder.SavedMap(Query("file")) }),
                ("POST", ["api", "map"]) => Send(context, SaveMap(await Body(context))),
                ("POST", ["api", "columns"]) => Send(context, Columns(await Body(context))),
                ("POST", ["api", "jobs"]) => Send(context, Start(new PageRequest(await Body(context), folder))),
                ("GET", ["api", "jobs", var id]) => Send(context, await StateOf(JobWith(id))),
                ("DELETE", ["api", "jobs", var id]) => Send(context, Cancel(JobWith(id))),
                ("GET", ["api", "jobs", var id, "variables"]) => Send(context, Variables(SurveyOf(JobWith(id)))),
                ("GET", ["api", "jobs", var id, "values"]) => Send(context, Values(SurveyOf(JobWith(id)), Query("variable"))),
                ("GET", ["api", "jobs", var id, "result", var ending]) => Download(context, JobWith(id), ending),
                _ => throw new KeyNotFoundException("There is no such page."),
            }
        );
    }

    private static JsonObject Variables(Survey survey) =>
        new() { ["hasHistories"] = survey.HasHistories, ["variables"] = Listed(survey.ListVariables()) };

    private static JsonObject Values(Survey survey, string variable)
    {
        var values = survey.ValuesOf(variable);
        return new JsonObject
        {
            ["count"] = values.Count,
            ["values"] = new JsonArray([.. values.Take(MostValues).Select(value => (JsonNode)value)]),
        };
    }

    private static JsonObject Cancel(Job job)
    {
        job.Dispose();
        return job.State();
    }

    private JsonObject Explained(Exception fault, PageRequest? asked)
    {
        string message = fault switch
        {
            QuintumException or IOException or UnauthorizedAccessException or KeyNotFoundException or OutOfMemoryException => fault.Message,
            JsonException or InvalidOperationException or FormatException when asked is null => "The request could not be read.",
            _ => $"This is a fault in Quintum, not in your data. Please report it. ({fault.GetType().Name}: {fault.Message})",
        };
        return Form.Fault(folder.Shortened(message), asked);
    }

    private JsonObject Files() =>
        new()
        {
            ["folder"] = folder.Name,
            ["files"] = new JsonArray([.. folder.Files().Select(file => new JsonObject { ["name"] = file.Name, ["bytes"] = file.Bytes })]),
        };

    private JsonObject SaveMap(JsonNode request) =>
        new() { ["saved"] = folder.SaveMap((string?)request["file"] ?? "", (string?)request["map"] ?? "") };

    private JsonArray Columns(JsonNode request)
    {
        var asked = new PageRequest(request, folder);
        string[] shown = [.. request["shown"]?.AsArray().Select(name => (string?)name).OfType<string>() ?? []];
        string path = asked.Paths.FirstOrDefault() ?? throw new BadCallException("Choose a file.");
        return Listed(SurveyFile.Preview(path, shown, Inputs.ReadOptionsOf(asked.Values)));
    }

    private JsonObject Start(PageRequest asked)
    {
        lock (_jobs)
        {
            if (_jobs.Count == MostJobs)
            {
                // Drop the oldest analysis, and spare the 'inspect' jobs that the variable search needs unless there are too many.
                int oldest = _jobs.Keys.FirstOrDefault(id => _jobs[id].Request.Verb.Name != "inspect", _jobs.Keys[0]);
                oldest = _jobs.Values.Count(job => job.Request.Verb.Name == "inspect") > RecentSurveys.MostKept ? _jobs.Keys[0] : oldest;
                _jobs[oldest].Dispose();
                _jobs.Remove(oldest);
            }
            _jobs[++_lastJob] = new Job(asked, _recent);
            return new JsonObject { ["id"] = _lastJob };
        }
    }

    private Job JobWith(string id)
    {
        lock (_jobs)
        {
            return int.TryParse(id, CultureInfo.InvariantCulture, out int number) && _jobs.TryGetValue(number, out var job)
                ? job
                : throw new KeyNotFoundException("This result is no longer kept. Run it again.");
        }
    }

    /// <summary>The job's state, after a short wait for it to finish so that a quick analysis shows at once.</summary>
    private async Task<JsonObject> StateOf(Job job)
    {
        await Task.WhenAny(job.Work, Task.Delay(LongestWait));
        var state = job.State();
        if (job.Work.Exception?.InnerException is { } fault and not OperationCanceledException)
            state["error"] = Explained(fault, job.Request);
        return state;
    }
}
