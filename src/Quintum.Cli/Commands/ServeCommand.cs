using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Quintum.Cli;

/// <summary>The command that serves Quintum's web page on this machine.</summary>
internal static class ServeCommand
{
    private static readonly Flag Port = new("--port", "N", "The port on this machine (default 0: any that is free)");
    private static readonly Flag NoOpen = new("--no-open", null, "Print the address, but do not open the browser");

    public static Verb Verb =>
        new("serve", "Work in a page in your browser; no data leave this machine", "surveys", () => [Port, NoOpen], Run)
        {
            Operand = Operand.Folder,
        };

    private static void Run(Call call)
    {
        var terminal = ((TerminalHost)call.Host).Terminal;
        int port = call.Values.Whole(Port) ?? 0;
        if (port is < 0 or > ushort.MaxValue)
            throw new BadCallException($"--port must be between 0 and {ushort.MaxValue}.");
        if (call.Inputs.Paths.Count > 1)
            throw new BadCallException("Name one folder. If its name has spaces, put quotation marks round it.");

        using var server = Server.Start(new Folder(call.Inputs.Paths is [var named] ? named : "."), port);
        terminal.Output.Write(Encoding.UTF8.GetBytes(server.Address + Environment.NewLine));
        terminal.Output.Flush();
        terminal.Say("Quintum is running at that address, for this machine only. Press Ctrl+C to stop it.");
        if (!call.Values.Has(NoOpen))
            OpenBrowser(server.Address, terminal);
        server.WaitUntilStopped();
    }

    private static void OpenBrowser(string address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Say("No browser could be opened. Copy the address into one.");
        }
    }
}
