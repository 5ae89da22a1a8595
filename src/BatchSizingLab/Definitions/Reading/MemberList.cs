using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Gathers one instance's materials or items, and reports a name that is taken or one member too many.</summary>
internal sealed class MemberList(MemberKind kind, Diagnostics diagnostics)
{
    private readonly HashSet<string> _names = [];

    public List<MemberEntry> Entries { get; } = [];

    /// <summary>The members so far, at the largest counts.</summary>
    public int Count { get; private set; }

    /// <summary>False once there are too many.</summary>
    public bool Add(MemberEntry entry)
    {
        Entries.Add(entry);
        Count += entry.Most;
        ClaimNames(entry);
        if (Count <= kind.Most) return true;

        string variables = kind.IsItem ? "" : $" ({Model.MaxVariables:N0} variables)";
        diagnostics.Error(entry.Place, $"this makes more than {kind.Limit}{variables}");
        return false;
    }

    /// <summary>Stops at the first name that is taken.</summary>
    private void ClaimNames(MemberEntry entry)
    {
        foreach (string name in entry.MemberNames)
        {
            if (!kind.IsReserved(name) && _names.Add(name)) continue;

            diagnostics.Error(entry.Place, $"the name {Diagnostics.Quote(name)} is taken; give this {kind.Noun} another `name`");
            return;
        }
    }
}
