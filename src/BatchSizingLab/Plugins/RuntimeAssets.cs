using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace BatchSizingLab.Plugins;

/// <summary>
/// The files that NuGet packages hold for one platform: native libraries, and assemblies that differ by system.
/// </summary>
internal static class RuntimeAssets
{
    /// <summary>The runtime identifiers that suit this process, the most specific first.</summary>
    private static readonly string[] Platforms = [.. Systems().SelectMany(WithProcessor), "any"];

    /// <summary>Those of this platform that a deps.json lists, as paths from its folder.</summary>
    /// <exception cref="System.Text.Json.JsonException">It is not JSON.</exception>
    /// <exception cref="InvalidOperationException">It has another form.</exception>
    public static string[] ListedIn(Stream dependencies)
    {
        JsonNode? root = JsonNode.Parse(dependencies);
        string target = (string?)root?["runtimeTarget"]?["name"] ?? "";
        return [.. MembersOf(root?["targets"]?[target]).SelectMany(package => AssetsOf(package.Value))];
    }

    /// <summary>Lower for a file that suits this process better; null if it is in another platform's folder.</summary>
    public static int? RankOf(string path)
    {
        string[] parts = path.Split('/');
        int runtimes = Array.LastIndexOf(parts, "runtimes");
        if (runtimes < 0 || parts[runtimes..] is not [_, string platform, "native" or "lib", _, ..]) return Platforms.Length;

        int rank = Array.IndexOf(Platforms, platform);
        return rank < 0 ? null : rank;
    }

    /// <summary>
    /// A build for one platform puts its native files beside the assembly, and any other keeps a folder for each.
    /// </summary>
    private static IEnumerable<string> AssetsOf(JsonNode? package)
    {
        IEnumerable<string> beside = MembersOf(package?["native"]).Select(asset => Path.GetFileName(asset.Key));
        IEnumerable<string> inFolders = MembersOf(package?["runtimeTargets"])
            .Where(asset => RankOf(asset.Key) is not null)
            .GroupBy(asset => (string?)asset.Value?["assetType"], asset => asset.Key)
            .SelectMany(ofOneType => ofOneType.GroupBy(RankOf).MinBy(ofPlatform => ofPlatform.Key)!);
        return beside.Concat(inFolders);
    }

    private static JsonObject MembersOf(JsonNode? node) => node?.AsObject() ?? [];

    private static string[] Systems()
    {
        if (OperatingSystem.IsWindows()) return ["win"];
        if (OperatingSystem.IsMacOS()) return ["osx", "unix"];

        bool isMusl = RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal);
        return isMusl ? ["linux-musl", "linux", "unix"] : ["linux", "unix"];
    }

    private static string[] WithProcessor(string system) =>
        [$"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}", system];
}
