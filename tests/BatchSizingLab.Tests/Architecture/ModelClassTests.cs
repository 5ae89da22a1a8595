using System.Reflection;
using System.Reflection.Emit;
using BatchSizingLab.Core.Formulas;
using BatchSizingLab.Definitions.Instances;

namespace BatchSizingLab.Tests.Architecture;

/// <summary>
/// A new kind of model must need no new branch in the tool. The compiled code is read, so no way of spelling a cast escapes.
/// </summary>
public class ModelClassTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Type[] Bases = [typeof(Model), typeof(ModelFactory), typeof(Solver)];

    private static readonly Dictionary<short, OpCode> OpCodesByValue =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    [Fact]
    public void Only_the_factory_that_builds_a_model_asks_for_its_class()
    {
        IEnumerable<string> offences =
            from type in typeof(ModelFactory).Assembly.GetTypes()
            from method in type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared))
            from asked in ClassesAskedForBy(method)
            where asked != ModelBuiltBy(type)
            select $"{type.FullName}.{method.Name} asks for {asked.Name}";

        Assert.Empty(offences);
    }

    [Theory]
    [InlineData(nameof(Offender.Tests), typeof(FormulaModel))]
    [InlineData(nameof(Offender.Matches), typeof(LotSizingModel))]
    [InlineData(nameof(Offender.Casts), typeof(FormulaFactory))]
    [InlineData(nameof(Offender.Filters), typeof(LotSizingFactory))]
    [InlineData(nameof(Offender.ComparesTypes), typeof(ExactSolver))]
    public void Each_way_of_asking_is_found(string method, Type asked) =>
        Assert.Equal([asked], ClassesAskedForBy(typeof(Offender).GetMethod(method)!));

    [Fact]
    public void A_factory_is_excused_only_for_its_own_model()
    {
        Assert.Equal(typeof(FormulaModel), ModelBuiltBy(typeof(FormulaFactory)));
        Assert.Equal(typeof(LotSizingModel), ModelBuiltBy(typeof(LotSizingFactory)));
        Assert.Null(ModelBuiltBy(typeof(Instance)));
    }

    /// <summary>Lambdas and iterators are compiled into nested types.</summary>
    private static Type? ModelBuiltBy(Type type)
    {
        if (type.DeclaringType is { } outer) return ModelBuiltBy(outer);

        return type.IsSubclassOf(typeof(ModelFactory)) ? type.GetMethod(nameof(ModelFactory.Build), Declared)?.ReturnType : null;
    }

    private static IEnumerable<Type> ClassesAskedForBy(MethodBase method)
    {
        Type[] ofType = method.DeclaringType!.GetGenericArguments();
        Type[] ofMethod = method.IsGenericMethod ? method.GetGenericArguments() : [];
        return
            from instruction in InstructionsWithTokens(method)
            from type in TypesAskedFor(instruction.Code, method.Module.ResolveMember(instruction.Token, ofType, ofMethod))
            where Array.Exists(Bases, type.IsSubclassOf)
            select type;
    }

    private static Type[] TypesAskedFor(OpCode code, MemberInfo? operand) => operand switch
    {
        Type type when code == OpCodes.Isinst || code == OpCodes.Castclass || code == OpCodes.Ldtoken => [type],
        MethodInfo { IsGenericMethod: true, Name: "OfType" or "Cast" or "As" } method => method.GetGenericArguments(),
        _ => [],
    };

    private static IEnumerable<(OpCode Code, int Token)> InstructionsWithTokens(MethodBase method)
    {
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < body.Length;)
        {
            bool isTwoBytes = body[at] == OpCodes.Prefix1.Value;
            OpCode code = OpCodesByValue[isTwoBytes ? (short)(body[at] << 8 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineType or OperandType.InlineMethod or OperandType.InlineTok)
                yield return (code, BitConverter.ToInt32(body, at));

            at += OperandSize(code.OperandType, body, at);
        }
    }

    private static int OperandSize(OperandType type, byte[] body, int at) => type switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(body, at),
        _ => 4,
    };

    private static class Offender
    {
        public static bool Tests(Model model) => model is FormulaModel;

        public static int Matches(Model model) =>
            model switch { LotSizingModel { Materials.Length: int count } => count, _ => 0 };

        public static FormulaFactory Casts(ModelFactory factory) => (FormulaFactory)factory;

        public static int Filters(ModelFactory[] factories) => factories.OfType<LotSizingFactory>().Count();

        public static bool ComparesTypes(Solver solver) => solver.GetType() == typeof(ExactSolver);
    }
}
