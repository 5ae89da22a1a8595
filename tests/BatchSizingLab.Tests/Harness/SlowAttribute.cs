using Xunit.Abstractions;
using Xunit.Sdk;

namespace BatchSizingLab.Tests.Harness;

/// <summary>Keeps a test that takes about a second or more out of the quick set, `dotnet test --filter Speed!=Slow`.</summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class)]
[TraitDiscoverer("BatchSizingLab.Tests.Harness.SlowDiscoverer", "BatchSizingLab.Tests")]
public sealed class SlowAttribute : Attribute, ITraitAttribute;

/// <summary>Tells xUnit which trait <see cref="SlowAttribute"/> stands for.</summary>
public sealed class SlowDiscoverer : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Speed", "Slow")];
}
