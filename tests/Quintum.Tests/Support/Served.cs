using System.Net;
using System.Text.Json.Nodes;
using Quintum.Cli;

namespace Quintum.Tests;

/// <summary>A server for one test, on a folder with a simulated survey, and a client that has its key.</summary>
internal sealed class Served : IDisposable
{
    public const string Survey = "survey.csv";
    private readonly Server _server;

    public Served()
    {
        Directory.CreateDirectory(Scratch["open"]);
        using (var file = File.Create(PathOf(Survey)))
            SimulatedFile.Write(file, new SimulationOptions { Women = 2000 });
        _server = Server.Start(new Folder(Scratch["open"]), port: 0);
        Client = new HttpClient(new SocketsHttpHandler { UseCookies = false, UseProxy = false }) { BaseAddress = Address };
    }

    /// <summary>It holds the served folder, so its own files are outside that.</summary>
    public Scratch Scratch { get; } = new();

    public HttpClient Client { get; }

    public Uri Address => new(_server.Address);

    public string Cookie => Invariant($"quintum-{Address.Port}={Address.Query["?key=".Length..]}");

    public string PathOf(string name) => Scratch[$"open/{name}"];

    public async Task<(HttpStatusCode Status, string Text)> Send(string method, string path, string? body, params string[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path)
        {
            Content = body is null ? null : new StringContent(body),
        };
        foreach (string[] header in headers.Select(line => line.Split(": ", 2)))
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        using var response = await Client.SendAsync(request);
        return (response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    public async Task<string> Get(string path) => (await Send("GET", path, null, $"Cookie: {Cookie}")).Text;

    public async Task<JsonNode> Ask(string method, string path, JsonNode? body = null) =>
        JsonNode.Parse((await Send(method, $"/api/{path}", body?.ToJsonString(), $"Cookie: {Cookie}")).Text)!;

    public Task<JsonNode> Start(string command, string? file, params (string Name, string Text)[] options)
    {
        var given = new JsonObject(options.Select(option => KeyValuePair.Create<string, JsonNode?>(option.Name, option.Text)));
        return Ask("POST", "jobs", new JsonObject { ["command"] = command, ["file"] = file, ["options"] = given });
    }

    /// <summary>The last state of a command with its id, or the answer that refused it.</summary>
    public async Task<JsonNode> Finish(string command, string? file, params (string Name, string Text)[] options)
    {
        var started = await Start(command, file, options);
        return started["id"] is null ? started : await End((int)started["id"]!);
    }

    public async Task<JsonNode> End(int id)
    {
        var state = await Ask("GET", Invariant($"jobs/{id}"));
        state["id"] = id;
        return (bool)state["done"]! ? state : await End(id);
    }

    public void Dispose()
    {
        Client.Dispose();
        _server.Dispose();
        Scratch.Dispose();
    }
}
