using System.Runtime.CompilerServices;
using System.Text;
using BatchSizingLab.Core.Text;

namespace BatchSizingLab.Definitions.Keys;

/// <summary>A key of the experiment file, declared once: validation, the schema, content and result columns all follow from it.</summary>
internal sealed class Key(string name, string help)
{
    /// <summary>The largest count: whole numbers of 15 digits are exact in a double and in a spreadsheet.</summary>
    public const double LargestWhole = 1e15;

    public string Name { get; } = name;

    /// <summary>Encoded once, since the content of every instance holds it.</summary>
    public byte[] Utf8Name => field ??= Encoding.UTF8.GetBytes(Name);

    public string Help { get; } = help;

    public string[] Aliases { get; init; } = [];

    /// <summary>A formula's names match only exactly.</summary>
    public bool IsCaseSensitive { get; init; }

    public string[] Choices { get; init; } = [];

    public bool HasChoices => Choices.Length > 0;

    /// <summary>Whether its choices are just the words that the file gives it, matched exactly, and numbers are allowed beside them.</summary>
    public bool TakesAnyText { get; init; }

    /// <summary>Whether it is made for one entry's program or plugin, to which its value goes.</summary>
    public bool IsOwnSetting { get; init; }

    /// <summary>
    /// Whether files were written before it existed, so that a name like its own may be theirs and no typing error.
    /// </summary>
    public bool CameLater { get; init; }

    public bool DefaultsToFirstChoice { get; init; }

    public bool IsWhole { get; init; }

    /// <summary>Whether a value may be constant arithmetic, such as `1/12`.</summary>
    public bool TakesArithmetic { get; init; }

    /// <summary>Whether a value may be a percentage, as that of a share always may.</summary>
    public bool TakesPercentage
    {
        get => field || Max <= 1;
        init;
    }

    public double Min { get; init; } = double.NegativeInfinity;

    public double Max { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the limits themselves are left out.</summary>
    public bool IsOpen { get; init; }

    /// <summary>The word for "not set", such as `auto`. It is also the default.</summary>
    public string? Unset { get; init; }

    /// <summary>Absent if the key has none.</summary>
    public Value Default
    {
        get
        {
            if (DefaultsToFirstChoice) return ValueAt(0);
            return Unset is null ? field : Value.NotSet(Unset);
        }
        init;
    }

    /// <summary>The help, and the default if there is one.</summary>
    public string Description => Default.IsAbsent ? Help : $"{Help} Default: {Default.ToString()}.";

    /// <summary>What a value must be, such as "a number above 0".</summary>
    public string Rule
    {
        get
        {
            if (HasChoices) return "one of " + string.Join(", ", Choices.Select(choice => $"`{choice}`"));

            string kind = IsWhole ? "a whole number" : "a number";
            string orUnset = Unset is null ? "" : $", or `{Unset}`";
            return kind + DescribeLimits() + orUnset;
        }
    }

    /// <summary>Spelling without case, spaces, hyphens or underscores, and with British forms as American.</summary>
    public static string Normalize(string text)
    {
        string letters = string.Concat(text.Where(c => !IsSpacing(c)));
        return letters.ToLowerInvariant().Replace("bour", "bor").Replace("isation", "ization");
    }

    /// <summary>The key that some text names. An exact name wins over any alias.</summary>
    public static Key? Find(IReadOnlyList<Key> keys, string text)
    {
        if (keys.FirstOrDefault(key => key.Name == text) is { } exact) return exact;

        string normal = Normalize(text);
        return keys.FirstOrDefault(key => key.AnswersTo(normal));
    }

    /// <summary>The key that some text names as typed, or else in the plain letters that it looks like.</summary>
    public static Key? FindByLook(IReadOnlyList<Key> keys, string text)
    {
        if (Find(keys, text) is { } asTyped) return asTyped;

        string plain = PlainCharacters.Plain(text);
        if (keys.FirstOrDefault(key => PlainCharacters.Plain(key.Name) == plain) is { } lookalike) return lookalike;
        return plain == text ? null : Find(keys, plain);
    }

    /// <summary>A key with no limits, whose numbers are typed as this one's are.</summary>
    public Key Unlimited(string name) =>
        new(name, Help) { IsWhole = IsWhole, TakesArithmetic = TakesArithmetic, TakesPercentage = TakesPercentage };

    public bool IsNamedBy(string text) => Name == text || AnswersTo(Normalize(text));

    public bool Allows(double number)
    {
        bool isWithinLimits = IsOpen ? number > Min && number < Max : number >= Min && number <= Max;
        return isWithinLimits && (!IsWhole || double.IsInteger(number));
    }

    /// <summary>The value that has this <see cref="Value.Rank"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value ValueAt(double? rank)
    {
        if (rank is not { } known || double.IsNaN(known)) return Unset is null ? Value.Absent : Value.NotSet(Unset);
        return HasChoices ? Value.OfChoice(Choices[(int)known], (int)known) : Value.Of(known);
    }

    private static bool IsSpacing(char c) => c is '_' or '-' or '–' or '\u200B' or '\uFEFF' || char.IsWhiteSpace(c);

    private bool AnswersTo(string normal) => !IsCaseSensitive && Aliases.Prepend(Name).Any(spelling => Normalize(spelling) == normal);

    private string DescribeLimits()
    {
        if (!double.IsFinite(Min)) return "";
        if (!double.IsFinite(Max)) return IsOpen ? $" above {Min}" : $" of at least {Min}";
        return IsOpen ? $" strictly between {Min} and {Max}" : $" from {Min:#,0.###} to {Max:#,0.###}";
    }
}
