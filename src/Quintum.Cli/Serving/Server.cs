using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;

namespace Quintum.Cli;

/// <summary>The page's web server, which listens on the loopback address only.</summary>
internal sealed class Server : IDisposable
{
    private const int LargestRequest = 256 << 10;
    private readonly WebApplication _application;
    private readonly Gate _gate = new();
    private readonly Routes _routes;

    private Server(Folder folder, int port)
    {
        _routes = new Routes(folder);

        // The empty builder reads no settings from the environment or the folder, so nothing there can add an address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(System.Net.IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LargestRequest;
        });
        _application = builder.Build();
        _application.Run(Answer);
    }

    /// <summary>The URL to open, including the secret key.</summary>
    public string Address => $"{_application.Urls.Single()}/?key={_gate.Key}";

    public static Server Start(Folder folder, int port)
    {
        var server = new Server(folder, port);
        try
        {
            server._application.Start();
            return server;
        }
        catch (Exception fault) when (fault is IOException or System.Net.Sockets.SocketException)
        {
            server.Dispose();
            throw new BadCallException($"--port: {port} is in use, or not open to you. Choose another, or 0 for any that is free.");
        }
    }

    public void WaitUntilStopped() => _application.WaitForShutdown();

    public void Dispose()
    {
        _routes.CancelAll();
        ((IDisposable)_application).Dispose();
    }

    private Task Answer(HttpContext context) => _gate.Admits(context) ? _routes.Answer(context) : Routes.Refuse(context);
}
