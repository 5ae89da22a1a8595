using System.Globalization;
using Serilog;

namespace BatchSizingLab.Terminal;

/// <summary>Everything said to the user: results on standard output, the rest on standard error, and all of it in the log.</summary>
internal sealed class Messages(TextWriter output, TextWriter error, bool isTerminal)
{
    private readonly Lock _lock = new();
    private int _statusWidth;

    public TextWriter Output => output;

    /// <summary>Whether standard error is a terminal, where a line can be redrawn.</summary>
    public bool IsTerminal => isTerminal;

    /// <summary>The terminal's columns, if both streams go to one.</summary>
    public int? Width => isTerminal && !Console.IsOutputRedirected && Console.WindowWidth is > 0 and var width ? width : null;

    /// <summary>Leaves only warnings and errors.</summary>
    public bool IsQuiet { get; set; }

    public ILogger Log { get => field ?? Serilog.Core.Logger.None; set; }

    /// <summary>Shows control characters instead of obeying them, so that a name cannot steer the terminal.</summary>
    public static string Printable(string text)
    {
        foreach (char c in text)
            if (IsControl(c)) return string.Concat(text.Select(each => IsControl(each) ? $"\\u{(int)each:x4}" : each.ToString(CultureInfo.InvariantCulture)));
        return text;

        static bool IsControl(char c) => char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
    }

    public void Print(string line = "") => output.WriteLine(Printable(line));

    public void Info(string message)
    {
        Log.Information("{Text:l}", Printable(message));
        if (!IsQuiet) Write(message);
    }

    public void Warn(string message)
    {
        Log.Warning("{Text:l}", Printable(message));
        Write("warning: " + message);
    }

    public void Error(string message, Exception? cause = null)
    {
        Log.Error(cause, "{Text:l}", Printable(message));
        Write("error: " + message);
    }

    /// <summary>A line on standard error, as it is.</summary>
    public void Write(string line)
    {
        lock (_lock)
        {
            ShowStatus("");
            Try(Printable(line) + Environment.NewLine);
        }
    }

    /// <summary>Draws over the last status line; an empty one clears it.</summary>
    public void ShowStatus(string line)
    {
        lock (_lock)
        {
            if (_statusWidth == 0 && line.Length == 0) return;

            // A line that wraps cannot be drawn over.
            string padded = line.PadRight(_statusWidth);
            Try($"\r{padded[..Math.Min(padded.Length, (Width ?? 80) - 1)]}\r");
            _statusWidth = line.Length;
        }
    }

    private void Try(string text)
    {
        try
        {
            error.Write(text);
        }
        catch (IOException)
        {
            // A closed terminal is no reason to end a sweep.
        }
    }
}
