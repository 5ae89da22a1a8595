using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Globalization;
using BatchSizingLab.Core.Numerics;

namespace BatchSizingLab.Core.Formulas;

/// <summary>A cost written as text, with its definitions and constraints. It is compiled once for all the models that use it.</summary>
public sealed class Formula
{
    private readonly Dictionary<string, (string Text, Term[] Terms)> _definitions;
    private readonly string[] _definitionOrder;
    private readonly Term[] _cost;
    private readonly Term[][] _constraints;
    private readonly ConcurrentDictionary<Type, Lazy<object>> _scoreCode = new();
    private readonly Lazy<FormulaCode<OneLane>> _scalarCode;
    private readonly Lazy<FormulaCode<OneLane>> _definitionCode;

    /// <summary>Every name that is neither a variable nor a definition is a parameter.</summary>
    /// <exception cref="FormulaException">A formula cannot be read, a name is used twice, or definitions form a circle.</exception>
    public Formula(IEnumerable<string> variables, string cost, IEnumerable<KeyValuePair<string, string>>? definitions = null, IEnumerable<string>? constraints = null)
    {
        KeyValuePair<string, string>[] defined = [.. definitions ?? []];
        Variables = [.. variables];
        Definitions = [.. defined.Select(definition => definition.Key)];
        var known = new HashSet<string>();
        foreach (string name in Variables.Concat(Definitions))
        {
            if (!FormulaParser.IsName(name)) throw new FormulaException($"`{name}` cannot be a name: use letters, digits and `_`, and no function's name", name, 0);
            if (!known.Add(name)) throw new FormulaException($"`{name}` is declared twice", name, 0);
        }

        _cost = FormulaParser.Parse(cost);
        Term[][] written = [.. (constraints ?? []).Select(FormulaParser.ParseConstraint)];

        // Sorted, so that their order changes neither a model's content nor the rounding of their summed violations.
        _constraints = [.. written.OrderBy(Postfix, StringComparer.Ordinal)];
        _definitions = defined.ToDictionary(definition => definition.Key, definition => (definition.Value, FormulaParser.Parse(definition.Value)));
        _definitionOrder = InOrderOfUse(Definitions);

        IEnumerable<Term> scoreTerms = _cost.Concat(written.SelectMany(terms => terms));
        Parameters = [.. NamesIn(scoreTerms.Concat(Definitions.SelectMany(name => _definitions[name].Terms))).Where(name => !known.Contains(name))];
        ScoreDefinitions = InOrderOfUse(NamesIn(scoreTerms).Where(_definitions.ContainsKey));
        Term[] used = [.. scoreTerms.Concat(ScoreDefinitions.SelectMany(name => _definitions[name].Terms))];
        (ScoreNames, Size) = ([.. NamesIn(used)], used.Length);
        _scalarCode = new(CompileScore<OneLane>);
        _definitionCode = new(CompileDefinitions);
    }

    /// <summary>In the order of a point's values.</summary>
    public ImmutableArray<string> Variables { get; }

    /// <summary>The named sub-expressions.</summary>
    public ImmutableArray<string> Definitions { get; }

    /// <summary>The names that each model gives a value.</summary>
    public ImmutableArray<string> Parameters { get; }

    /// <summary>The names that the cost and constraints depend on; the others are only reported.</summary>
    internal HashSet<string> ScoreNames { get; }

    /// <summary>The number of terms in the cost, the constraints and the definitions that they use.</summary>
    internal int Size { get; }

    internal FormulaCode<OneLane> ScalarCode => _scalarCode.Value;

    internal FormulaCode<OneLane> DefinitionCode => _definitionCode.Value;

    private string[] ScoreDefinitions { get; }

    /// <summary>The cost, the constraints and the definitions that they use, in postfix, free of spacing and spare brackets.</summary>
    internal string CanonicalText() => string.Join(';',
        _constraints.Prepend(_cost).Select(Postfix).Concat(ScoreDefinitions.Order(StringComparer.Ordinal).Select(name => $"{name}={Postfix(_definitions[name].Terms)}")));

    internal FormulaCode<T> ScoreCode<T>() where T : unmanaged, ILanes<T> =>
        (FormulaCode<T>)_scoreCode.GetOrAdd(typeof(T), _ => new Lazy<object>(CompileScore<T>)).Value;

    private static string Postfix(Term[] terms) => string.Join(' ', terms.Select(term => term.Operation switch
    {
        Operation.Number => BitConverter.DoubleToUInt64Bits(term.Number).ToString("x16", CultureInfo.InvariantCulture),
        Operation.Name => "$" + term.Name,
        _ => term.Operation.ToString(),
    }));

    private static IEnumerable<string> NamesIn(IEnumerable<Term> terms) =>
        terms.Where(term => term.Operation == Operation.Name).Select(term => term.Name).Distinct();

    private FormulaCode<T> CompileScore<T>() where T : unmanaged, ILanes<T>
    {
        FormulaLinker linker = Link(ScoreDefinitions);
        return new FormulaCode<T>(linker.Instructions, [linker.LinkScore(_cost, _constraints)]);
    }

    private FormulaCode<OneLane> CompileDefinitions()
    {
        FormulaLinker linker = Link(_definitionOrder);
        return new FormulaCode<OneLane>(linker.Instructions, [.. Definitions.Select(linker.ValueOf)]);
    }

    private FormulaLinker Link(string[] definitions)
    {
        var linker = new FormulaLinker(Variables, Parameters);
        foreach (string name in definitions) linker.Define(name, _definitions[name].Terms);
        return linker;
    }

    /// <summary>The given definitions and those that they use, each after all that it uses.</summary>
    private string[] InOrderOfUse(IEnumerable<string> wanted)
    {
        var order = new List<string>();
        var isDone = new Dictionary<string, bool>();
        var path = new Stack<(string Name, int Next)>();
        foreach (string root in wanted)
        {
            if (isDone.TryAdd(root, false)) path.Push((root, 0));
            while (path.TryPop(out (string Name, int Next) step))
            {
                (string text, Term[] terms) = _definitions[step.Name];
                if (step.Next == terms.Length)
                {
                    isDone[step.Name] = true;
                    order.Add(step.Name);
                    continue;
                }

                path.Push((step.Name, step.Next + 1));
                Term term = terms[step.Next];
                if (!_definitions.ContainsKey(term.Name)) continue;
                if (isDone.TryAdd(term.Name, false)) path.Push((term.Name, 0));
                else if (!isDone[term.Name]) throw new FormulaException($"`{term.Name}` is defined in terms of itself", text, term.Position);
            }
        }

        return [.. order];
    }
}
