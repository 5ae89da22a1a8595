
namespace BatchSizingLab.Core.Formulas;

/// <summary>
/// Reads a formula into postfix order, which later stages walk without recursion however long it is.
/// Loosest first: or; and; not; one comparison; + and −; * and /; a sign or a root; ^, which groups to the right.
/// </summary>
internal sealed class FormulaParser
{
    public const int MaxLength = 20_000;
    private const int MaxDepth = 200;
    private const int MaxSeriesDepth = 8;

    private readonly FormulaText _text;
    private readonly FormulaScanner _scanner;
    private readonly List<Term> _terms = [];
    private readonly List<SplitNumber> _splitNumbers = [];

    // Of the series that are open, the outermost first.
    private readonly List<string> _indexes = [];
    private Term? _outerComparison;
    private int _depth;

    private FormulaParser(string text)
    {
        if (text.Length > MaxLength) throw new FormulaException("the formula is longer than the limit of 20,000 characters", text, 0);

        _text = new FormulaText(text);
        _scanner = new FormulaScanner(_text);
    }

    public static ParsedText Parse(string text) => new(text, [.. Read(text, isConstraint: false)._terms]);

    public static ParsedText ParseConstraint(string text) => new(text, [.. Read(text, isConstraint: true)._terms]);

    public static FormulaOutline Outline(string text, bool isConstraint = false)
    {
        FormulaParser parser = Read(text, isConstraint);
        IEnumerable<Term> names = parser._terms.Where(term => term.Operation == Operation.Name);
        NameUse[] uses = [.. names.Select(term => new NameUse(term.Name, term.Position))];
        return new FormulaOutline(uses, [.. parser._splitNumbers], parser._outerComparison?.Position);
    }

    public static bool IsName(string text) =>
        text.Length > 0 && FormulaText.IsNameStart(text[0]) && text.All(FormulaText.IsNamePart) && !Functions.IsReserved(text);

    private static FormulaParser Read(string text, bool isConstraint)
    {
        var parser = new FormulaParser(text);
        parser.ReadWhole();
        if (!isConstraint || parser._terms[^1].IsCondition) return parser;
        throw new FormulaException("a constraint needs a comparison, such as `n * Q <= capacity`", text, 0);
    }

    private static bool IsSign(char c) => c is '+' or '-';

    private static bool IsRoot(char c) => c is '√' or '∛' or '∜';

    private void ReadWhole()
    {
        // As in a spreadsheet's cell.
        if (_scanner.Peek() == '=') _scanner.Take();

        ReadAlternatives();
        if (!_scanner.IsAtEnd) throw _scanner.Unexpected("an operator");
    }

    private void ReadAlternatives()
    {
        ReadConjunction();
        while (_scanner.TakeWord("or") is { } position)
        {
            ReadConjunction();
            _terms.Add(new Term(Operation.Or, position));
        }
    }

    private void ReadConjunction()
    {
        ReadNegation();
        while (_scanner.TakeWord("and") is { } position)
        {
            ReadNegation();
            _terms.Add(new Term(Operation.And, position));
        }
    }

    private void ReadNegation()
    {
        var positions = new Stack<int>();
        while (_scanner.TakePrefix("not") is { } position) positions.Push(position);
        ReadComparison();
        foreach (int position in positions) _terms.Add(new Term(Operation.Not, position));
    }

    private void ReadComparison()
    {
        ReadSum();
        if (_scanner.TakeComparison() is not { } comparison) return;

        ReadSum();
        _terms.Add(comparison);
        if (_depth == 0) _outerComparison = comparison;
        if (_scanner.TakeComparison() is { } second)
            throw _scanner.Error("comparisons cannot be chained; write them as two, or join them with `and`", second.Position);
    }

    private void ReadSum()
    {
        ReadProduct();
        while (IsSign(_scanner.Peek()))
        {
            Operation operation = _scanner.Peek() == '+' ? Operation.Add : Operation.Subtract;
            int position = _scanner.Take();
            ReadProduct();
            _terms.Add(new Term(operation, position));
        }
    }

    private void ReadProduct()
    {
        ReadSigned();
        while (_scanner.Peek() is '*' or '/')
        {
            Operation operation = _scanner.Peek() == '/' ? Operation.Divide : Operation.Multiply;
            int position = _scanner.Take();
            if (_scanner.Peek() == '*') throw _scanner.Error("write a power with `^`", position);

            ReadSigned();
            _terms.Add(new Term(operation, position));
        }
    }

    /// <summary>Every kind of nesting passes through here, so this is where the depth is limited.</summary>
    private void ReadSigned()
    {
        if (_depth > MaxDepth) throw _scanner.Error("the formula is nested deeper than the limit of 200", _scanner.Position);

        _depth++;
        char next = _scanner.Peek();
        if (IsSign(next))
        {
            int position = _scanner.Take();
            ReadSigned();
            if (next != '+') _terms.Add(new Term(Operation.Negate, position));
        }
        else if (IsRoot(next))
        {
            ReadRoot(next);
        }
        else
        {
            ReadPower();
        }

        _depth--;
    }

    private void ReadRoot(char root)
    {
        int position = _scanner.Take();
        ReadSigned();
        if (root == '√')
        {
            _terms.Add(new Term(Operation.Sqrt, position));
            return;
        }

        _terms.Add(new Term(Operation.Number, position, root == '∛' ? 1.0 / 3 : 1.0 / 4));
        _terms.Add(new Term(Operation.Power, position));
    }

    private void ReadPower()
    {
        ReadOperand();
        if (FormulaScanner.IsRaised(_scanner.Peek()))
        {
            ReadRaisedPower();
        }
        else if (_scanner.Peek() == '^')
        {
            int position = _scanner.Take();
            ReadSigned();
            _terms.Add(new Term(Operation.Power, position));
        }
    }

    /// <summary>Such as `²` or `⁻¹`.</summary>
    private void ReadRaisedPower()
    {
        char first = _scanner.Peek();
        int position = _scanner.Position;
        if (first is '⁺' or '⁻') _scanner.Take();
        _terms.Add(_scanner.TakeRaisedNumber());
        if (first == '⁻') _terms.Add(new Term(Operation.Negate, position));
        _terms.Add(new Term(Operation.Power, position));
    }

    private void ReadOperand()
    {
        char next = _scanner.Peek();
        if (FormulaScanner.IsOpeningBracket(next)) ReadBracketed(next);
        else if (char.IsAsciiDigit(next) || next == '.') _terms.Add(_scanner.TakeNumber());
        else if (FormulaText.IsNameStart(next)) ReadNameOrCall();
        else if (FormulaScanner.IsFraction(next)) _terms.Add(new Term(Operation.Number, _scanner.Take(), char.GetNumericValue(next)));
        else throw _scanner.Unexpected("a number, a name or `(`");
    }

    private void ReadBracketed(char bracket)
    {
        int open = _scanner.Take();
        ReadAlternatives();
        _scanner.TakeClosingBracket(bracket, open);
        if (bracket == '⌊') _terms.Add(new Term(Operation.Floor, open));
        if (bracket == '⌈') _terms.Add(new Term(Operation.Ceil, open));
    }

    private void ReadNameOrCall()
    {
        Term term = _scanner.TakeDottedFunction() ?? _scanner.TakeName();
        if (_scanner.Peek() == '(')
        {
            ReadCall(term.Name, term.Position);
            return;
        }

        if (Functions.IsReserved(term.Name)) throw _scanner.Error($"`{term.Name}` is a function; write `{term.Name}(...)`", term.Position);

        int level = _indexes.LastIndexOf(term.Name);
        _terms.Add(level < 0 ? term : new Term(Operation.Index, term.Position, level));
    }

    private void ReadCall(string name, int position)
    {
        int open = _scanner.Take();
        if (Functions.ConstantNamed(name.ToLowerInvariant()) is { } constant && _scanner.Peek() == ')')
        {
            _scanner.Take();
            _terms.Add(new Term(Operation.Number, position, constant));
            return;
        }

        Function function = Functions.Named(name) ?? throw _scanner.Error(Functions.MessageForUnknown(name), position);
        var call = new Term(function.Operation, position);
        if (call.Operation == Operation.Sum && _scanner.TakeNameBeforeComma() is { } index) ReadSeries(function, call, index);
        else if (call.Operands > 0) ReadArguments(function, call, open);
        else if (_scanner.Peek() == ')') _terms.Add(call);
        else throw WrongArguments(function, call, []);

        _scanner.TakeClosingBracket('(', open);
    }

    private void ReadArguments(Function function, Term call, int open)
    {
        ReadAlternatives();
        var commas = new List<int>();
        while (_scanner.Peek() == ',')
        {
            commas.Add(_scanner.Index);
            _scanner.Take();
            ReadAlternatives();
            if (function.TakesMany) _terms.Add(call);
        }

        // A missing bracket is the likelier cause of a wrong count, so it is reported first.
        if (_scanner.Peek() != ')') _scanner.TakeClosingBracket('(', open);

        int arguments = commas.Count + 1;
        if (call.Operation == Operation.Round && arguments == 2) call = call with { Operation = Operation.RoundTo };
        bool hasItsArguments = function.TakesMany ? arguments >= 2 : arguments == call.Operands;
        if (!hasItsArguments) throw WrongArguments(function, call, commas);
        if (!function.TakesMany) _terms.Add(call);

        // Any other call would be an argument short without one of its commas.
        bool hasSpareComma = (function.TakesMany && arguments > 2) || call.Operation == Operation.RoundTo;
        if (hasSpareComma) _splitNumbers.AddRange(ArgumentCommas.Doubtful(_text, commas));
    }

    /// <summary>The rest of `sum(j, from, to, x)`, after its first comma. Only the term knows the index.</summary>
    private void ReadSeries(Function function, Term call, string index)
    {
        int level = _indexes.Count;
        if (level == MaxSeriesDepth) throw _scanner.Error($"series are nested deeper than the limit of {MaxSeriesDepth}", call.Position);

        for (int limit = 0; limit < 2; limit++)
        {
            ReadAlternatives();
            if (_scanner.Peek() != ',') throw WrongArguments(function, call, []);
            _scanner.Take();
        }

        _indexes.Add(index);
        ReadAlternatives();
        _indexes.RemoveAt(level);
        if (_scanner.Peek() == ',') throw WrongArguments(function, call, []);
        _terms.Add(new Term(Operation.Series, call.Position, level));
    }

    private FormulaException WrongArguments(Function function, Term call, List<int> commas)
    {
        bool maySplitNumber = commas.Count >= call.Operands && ArgumentCommas.Doubtful(_text, commas).Any();
        string remedy = call.Operation switch
        {
            _ when maySplitNumber => $"; {FormulaScanner.NumberRule}",
            Operation.Min => "; for the least over the items, write `smallest(...)`",
            Operation.Max => "; for the greatest over the items, write `largest(...)`",
            _ => "",
        };
        return _scanner.Error($"`{function.Name}` takes {function.Arguments}{remedy}", call.Position);
    }
}
