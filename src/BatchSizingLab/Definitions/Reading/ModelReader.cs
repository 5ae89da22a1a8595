using BatchSizingLab.Core.Expressions;
using BatchSizingLab.Core.Text;
using BatchSizingLab.Definitions.Instances;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;
using BatchSizingLab.Syntax.Yaml;

namespace BatchSizingLab.Definitions.Reading;

/// <summary>Reads one entry under `models`. Each of its formulas is checked alone first, so that all their errors are shown.</summary>
internal sealed class ModelReader
{
    private readonly ValueReader _reader;
    private readonly Section _section;
    private readonly List<MapEntry> _declared;
    private readonly List<MapEntry> _defined;
    private readonly IReadOnlyList<Node> _constraints;
    private readonly ModelNameSpelling _nameSpelling;
    private readonly TextNode[] _ownNames;
    private readonly FormulaCheck _check;
    private readonly List<TextNode> _formulas = [];
    private readonly int _errorsBefore;

    private ModelReader(Node node, ValueReader reader)
    {
        _reader = reader;
        _errorsBefore = Diagnostics.Errors;
        _section = new Section(node, "a model", ExperimentKeys.OfModel, Diagnostics);
        _declared = NamedEntries.Of(_section.Require(ExperimentKeys.Variables), ExperimentKeys.Variables, Diagnostics);
        _defined = NamedEntries.Of(_section[ExperimentKeys.Define], ExperimentKeys.Define, Diagnostics);
        _constraints = reader.Items(_section[ExperimentKeys.Constraints], ExperimentKeys.Constraints);

        TextNode[] typedNames = [.. _declared.Concat(_defined).Select(entry => entry.Key)];
        Node?[] typedFormulas = [_section[ExperimentKeys.Cost], _section[ExperimentKeys.Profit], .. _defined.Select(entry => entry.Value), .. _constraints];
        _nameSpelling = new ModelNameSpelling([.. typedNames, .. typedFormulas.OfType<TextNode>()]);
        _ownNames = Array.ConvertAll(typedNames, _nameSpelling.OfName);
        _check = new FormulaCheck(_ownNames.Select(name => name.Text).ToHashSet(), Diagnostics);
    }

    private Diagnostics Diagnostics => _reader.Diagnostics;

    public static DeclaredModels ReadAll(Node? node, ValueReader reader)
    {
        var models = new Dictionary<string, DeclaredModel?>();
        foreach (MapEntry entry in NamedEntries.Of(node, ExperimentKeys.Models, reader.Diagnostics))
            models.Add(entry.Key.Text, new ModelReader(entry.Value, reader).Read(entry.Key.Text));
        return new DeclaredModels(models);
    }

    private DeclaredModel? Read(string name)
    {
        if (_declared.Count > Model.MaxVariables)
            Diagnostics.Error(_section.Place, $"the model has more than the limit of {Model.MaxVariables:N0} variables");

        List<BoundsKeys> variables = _declared.ConvertAll(ReadVariable);
        Key objective = ChooseObjective();
        string cost = ReadFormula(_section.Require(objective), objective);
        List<KeyValuePair<string, string>> definitions = _defined.ConvertAll(ReadDefinition);
        string[] constraints = [.. _constraints.Select(item => ReadFormula(item, ExperimentKeys.Constraints))];
        foreach (TextNode own in _ownNames.Where(own => IsReserved(own.Text))) ReportReserved(own.Text, own.Place);
        _check.CheckIndexes();
        _nameSpelling.WarnOfMergedStyles(Diagnostics);
        if (Diagnostics.Errors > _errorsBefore) return null;

        try
        {
            IEnumerable<string> sorted = variables.Select(bounds => bounds.Variable).Order(StringComparer.Ordinal);
            bool isProfit = objective == ExperimentKeys.Profit;
            IEnumerable<string> reals = variables.Where(bounds => bounds.Type == VariableType.Real).Select(bounds => bounds.Variable);
            var formula = new Formula(sorted, cost, definitions, constraints)
            {
                Edition = LanguageOf(Diagnostics.Edition),
                IsProfit = isProfit,
                RealVariables = reals.ToHashSet(),
            };
            Dictionary<string, Place> declarations =
                _ownNames.ToDictionary(own => PlainCharacters.OfName(own.Text), own => own.Place);
            return new DeclaredModel(name, formula, variables, _formulas) { Declarations = declarations };
        }
        catch (FormulaException error)
        {
            TextNode culprit = _formulas.Concat(_ownNames).Last(text => text.Text == error.Formula);
            Diagnostics.Error(culprit.PlaceOf(error.Position), error.Message);
            return null;
        }
    }

    private static LanguageEdition LanguageOf(Edition edition) => edition switch
    {
        Edition.First => LanguageEdition.First,
        Edition.Second or Edition.Third => LanguageEdition.Second,
        _ => LanguageEdition.Latest,
    };

    private BoundsKeys ReadVariable(MapEntry entry) =>
        VariableReader.Read(_nameSpelling.OfName(entry.Key).Text, entry.Value, _reader);

    /// <summary>`cost` or `profit`, of which a model has exactly one.</summary>
    private Key ChooseObjective()
    {
        if (!_section.Mentions(ExperimentKeys.Profit)) return ExperimentKeys.Cost;

        if (_section.Has(ExperimentKeys.Cost) && _section[ExperimentKeys.Profit] is { } profit)
            Diagnostics.Error(profit.Place, "a model has a `cost` or a `profit`, not both; to have the other reported, put it under `define`");
        return ExperimentKeys.Profit;
    }

    private KeyValuePair<string, string> ReadDefinition(MapEntry entry) =>
        new(_nameSpelling.OfName(entry.Key).Text, ReadFormula(entry.Value, ExperimentKeys.Define));

    private string ReadFormula(Node? node, Key key)
    {
        if (_reader.Text(node, key) is null || node is not TextNode typed) return "";

        TextNode formula = _nameSpelling.OfFormula(typed);
        NameUse[] uses = _check.Run(formula, key);
        foreach (NameUse use in uses.Where(use => IsReserved(use.Name))) ReportReserved(use.Name, formula.PlaceOf(use.Position));
        _formulas.Add(formula);
        return formula.Text;
    }

    private static bool IsReserved(string name) => InstanceKeys.OfEntry.Any(key => key.Name == name);

    private void ReportReserved(string name, Place place) =>
        Diagnostics.Error(place, $"`{name}` is a key of every instance, so a model cannot use that name; choose another");
}
