using System.Text;
using FastEnvelope.Cli;

// Console.Out flushes at every write.
using StreamWriter output = new(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);
using StreamWriter error = new(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true };
return Tool.Run(args, output, error);
