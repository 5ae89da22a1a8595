using System.Text;
using BatchSizingLab.Commands;
using BatchSizingLab.Terminal;

// Plain writers: Console.Out would first set up the terminal, which takes longer than `solve` does.
if (OperatingSystem.IsWindows()) Console.OutputEncoding = new UTF8Encoding(false);
using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
var messages = new Messages(output, error, !Console.IsErrorRedirected);
using var signals = new StopSignals(messages);
return CommandLine.Run(args, messages, signals);
