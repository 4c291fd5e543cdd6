using System.Text;
using Divot.Graph.Cli;
using Divot.Graph.Cli.Terminal;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
    Console.OutputEncoding = utf8;

// These streams drop what is written to a closed pipe, so `divot ... | head` ends quietly.
var streams = new StandardStreams(
    Console.OpenStandardInput,
    new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 14) { NewLine = "\n" },
    new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true },
    ErrorIsTerminal: !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");

using var interruption = new Interruption();
int exitCode = DivotTool.Run(args, streams, interruption.Token);
return exitCode == ExitCode.Interrupted ? interruption.SignalExitCode : exitCode;
