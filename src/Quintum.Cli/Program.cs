using System.Text;
using Quintum.Cli;

if (OperatingSystem.IsWindows())
    Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = StandardStream.ForResults(Console.OpenStandardOutput);
using var messages = new StreamWriter(StandardStream.ForMessages(Console.OpenStandardError)) { AutoFlush = true };
return App.Run(args, new Terminal(output, messages, IsInteractive: !Console.IsErrorRedirected));
