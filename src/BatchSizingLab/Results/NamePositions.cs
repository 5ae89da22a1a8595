namespace BatchSizingLab.Results;

/// <summary>Finds a model's variables, materials and definitions by name. Models in one table may each have their own, in their own order.</summary>
internal sealed class NamePositions(Model model)
{
    // Up to here a search is quicker than making a dictionary for each instance.
    private const int MostSearched = 8;

    private Dictionary<string, int>? _variables;
    private Dictionary<string, int>? _members;
    private Dictionary<string, int>? _definitions;

    public int? OfVariable(string name)
    {
        if (model.Variables.Length > MostSearched)
        {
            _variables ??= Index(model.Variables.Select(variable => variable.Name));
            return Find(_variables, name);
        }

        for (int i = 0; i < model.Variables.Length; i++)
            if (model.Variables[i].Name == name) return i;
        return null;
    }

    public int? OfMember(string name) => Find(_members ??= Index(model.MemberNames), name);

    public int? OfDefinition(string name)
    {
        if (model.DerivedNames.Length <= MostSearched)
        {
            int position = model.DerivedNames.IndexOf(name);
            return position < 0 ? null : position;
        }

        _definitions ??= Index(model.DerivedNames);
        return Find(_definitions, name);
    }

    private static Dictionary<string, int> Index(IEnumerable<string> names) => names.Index().ToDictionary(name => name.Item, name => name.Index);

    private static int? Find(Dictionary<string, int> positions, string name) => positions.TryGetValue(name, out int position) ? position : null;
}
