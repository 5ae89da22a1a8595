using System.CommandLine;

namespace BatchSizingLab.Commands;

/// <summary>The arguments and options that several commands take.</summary>
internal static class SharedOptions
{
    public static Argument<string> Folder() => new("DIR") { Description = "A result folder." };

    public static Argument<string[]> Files()
    {
        var files = new Argument<string[]>("FILE") { Description = "Experiment files.", Arity = ArgumentArity.OneOrMore };

        // The parser would take a mistyped option for one more file.
        files.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith('-') && !File.Exists(token.Value))?.Value is { } stray)
                result.AddError($"`{stray}` is not an option{Spelling.Suggest(stray, files.Parents.OfType<Command>().SelectMany(command => command.Options).Select(option => option.Name), ".")}");
        });
        return files;
    }

    public static Option<string> Out(string description)
    {
        var option = new Option<string>("--out") { Description = description, HelpName = "DIR" };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var path }] && (string.IsNullOrWhiteSpace(path) || File.Exists(path))) result.AddError($"--out needs a folder, not `{path}`.");
        });
        return option;
    }

    public static Option<int?> Threads() => Count("--threads", "How many threads to use; all processors unless given.", 4096);

    public static Option<bool> NoReport() => new("--no-report") { Description = "Write only the CSV files." };

    public static Option<bool> Quiet() => new("--quiet") { Description = "Print only warnings and errors." };

    public static Option<int?> Count(string name, string description, int most) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (int.TryParse(result.Tokens[0].Value, out int count) && count >= 1 && count <= most) return count;
            result.AddError($"{name} must be a whole number from 1 to {most:N0}, not `{result.Tokens[0].Value}`.");
            return null;
        },
    };
}
