using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace BatchSizingLab.Tests.Docs;

public sealed class NoticeTests
{
    [Fact]
    public void The_notices_give_each_package_of_the_tool_with_its_own_licence()
    {
        JsonNode assets =
            JsonNode.Parse(File.ReadAllText(Path.Combine(Lab.Repository, "artifacts/obj/BatchSizingLab/project.assets.json")));
        string cache = (string)assets["project"]["restore"]["packagesPath"];
        IEnumerable<string> shipped =
            from package in assets["targets"].AsObject().First().Value.AsObject()
            where (string)package.Value["type"] == "package" && package.Value["runtime"] is not null
            select RowOf(Path.Combine(cache, package.Key.ToLowerInvariant()));

        IEnumerable<string> listed = File.ReadLines(Path.Combine(Lab.Repository, "THIRD-PARTY-NOTICES.md"))
            .Where(line => line.Contains("| https://"))
            .Select(line => string.Join('|', line.Split('|', StringSplitOptions.TrimEntries)[1..3]));

        Assert.Contains("OpenMcdf|MPL-2.0", listed);
        Assert.Equal(shipped.Order(), listed.Order());
    }

    private static string RowOf(string folder)
    {
        XElement metadata = XElement.Load(Directory.GetFiles(folder, "*.nuspec").Single()).Elements().First();
        XNamespace nuspec = metadata.Name.Namespace;
        return $"{metadata.Element(nuspec + "id").Value}|{metadata.Element(nuspec + "license").Value}";
    }
}
