using System.CommandLine;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Terminal;

namespace BatchSizingLab.Commands;

/// <summary>The options of `batchlab solve`: the instance keys, checked by the same rules.</summary>
/// <remarks>Starting up is most of this command's time, so its usual path keeps to plain loops.</remarks>
internal sealed class SolveOptions
{
    private const string MaterialOption = "--material";

    private readonly Dictionary<Key, Option<string>> _byKey = [];

    private readonly Option<string[]> _materials = new(MaterialOption)
    {
        Description = "One of several materials; repeat it for each.",
        HelpName = "NAME:Ai:Hi[:r]",
    };

    /// <summary>Adds the options to the command.</summary>
    public SolveOptions(Command command)
    {
        foreach (Key key in LotSizingKeys.All)
        {
            string placeholder = key.HasChoices ? string.Join('|', key.Choices) : "N";
            _byKey[key] = new Option<string>(OptionName(key)) { Description = key.Description, HelpName = placeholder };
            command.Add(_byKey[key]);
        }

        command.Add(_materials);
    }

    /// <summary>Null if there were errors in the values.</summary>
    /// <exception cref="UsageException">The options do not go together.</exception>
    public LotSizingModel? ReadModel(ParseResult parsed, Diagnostics diagnostics)
    {
        var numbers = new NumberReader();
        foreach (Option<string> option in _byKey.Values) numbers.Note(parsed.GetValue(option) ?? "");

        var reader = new ValueReader(diagnostics, numbers);
        Place whole = Place.Whole("batchlab solve");
        Dictionary<Key, ValueSource> given = ReadKeys(parsed, reader);
        List<MemberEntry> materials = parsed.GetValue(_materials) is { Length: > 0 } texts
            ? ReadMaterials(texts, given, reader, whole)
            : [new MemberEntry(Name: null, given, whole)];

        foreach (string gap in LotSizingKeys.Gaps(given, materials)) diagnostics.Error(whole, InTermsOfOptions(gap));
        return diagnostics.Errors > 0 ? null : Build(new LotSizingFactory(given, materials, whole));
    }

    private Dictionary<Key, ValueSource> ReadKeys(ParseResult parsed, ValueReader reader)
    {
        var given = new Dictionary<Key, ValueSource>();
        foreach (Key key in LotSizingKeys.All)
        {
            Option<string> option = _byKey[key];
            if (parsed.GetValue(option) is { } text) given[key] = ReadValue(text, key, option.Name, reader);
        }

        return given;
    }

    private static List<MemberEntry> ReadMaterials(string[] texts, Dictionary<Key, ValueSource> given, ValueReader reader, Place whole)
    {
        if (Array.Find(InstanceKeys.OfMaterial, given.ContainsKey) is { } stray)
            throw new UsageException($"{OptionName(stray)} cannot stand beside {MaterialOption}");

        List<MemberEntry> materials = [.. texts.Select(text => ReadMaterial(text, reader, whole))];
        bool repeatsName = materials.DistinctBy(material => material.Name).Count() < materials.Count;
        if (repeatsName || materials.Count > LotSizingModel.MaxMaterials)
            throw new UsageException($"give at most {LotSizingModel.MaxMaterials} materials, each with its own name");
        return materials;
    }

    private static MemberEntry ReadMaterial(string text, ValueReader reader, Place whole)
    {
        string[] parts = text.Split(':');
        string name = parts[0];
        string[] values = parts[1..];
        if (name.Length == 0 || values.Length is not (2 or 3))
            throw new UsageException($"{MaterialOption} takes NAME:ORDER_COST:HOLDING_COST[:PER_UNIT], such as resin:3000:1, not `{text}`");

        var given = new Dictionary<Key, ValueSource>();
        for (int i = 0; i < values.Length; i++)
        {
            Key key = InstanceKeys.OfMaterial[i];
            given[key] = ReadValue(values[i], key, $"{MaterialOption} {name}", reader);
        }

        return new MemberEntry(name, given, whole);
    }

    private static Sweep ReadValue(string text, Key key, string option, ValueReader reader)
    {
        Place place = Place.Whole(option);
        return Sweep.Of(place, reader.ParseTyped(text, key, place) ?? Value.Absent);
    }

    private static LotSizingModel Build(LotSizingFactory factory)
    {
        try
        {
            return factory.Build(InstanceValues.FirstOf(factory.Parameters));
        }
        catch (InvalidInstanceException error)
        {
            throw new UsageException(InTermsOfOptions(error.Message));
        }
    }

    /// <summary>Such as `--setup-cost` and `--m-max`.</summary>
    private static string OptionName(Key key) => "--" + key.Name.Replace("bounds.", "").Replace('_', '-').Replace('.', '-');

    private static string InTermsOfOptions(string message)
    {
        foreach (Key key in LotSizingKeys.All) message = message.Replace($"`{key.Name}`", OptionName(key));
        return message;
    }
}
