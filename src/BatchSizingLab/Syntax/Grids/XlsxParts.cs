using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Syntax.Grids;

/// <summary>Finds the files within an xlsx workbook.</summary>
internal sealed class XlsxParts(ZipArchive zip, Edition edition)
{
    public const string Workbook = "/workbook.xml";

    public bool Has(string ending) => Find(ending) is not null;

    public Stream Open(string ending) => (Find(ending) ?? throw new InvalidDataException($"It lacks {ending}")).Open();

    public XElement Load(string ending)
    {
        using Stream content = Open(ending);
        using var xml = XmlReader.Create(content);
        return XElement.Load(xml);
    }

    /// <summary>The workbook gives each sheet an id, and its relationships give each id a file.</summary>
    public string OfSheet(string sheet)
    {
        XElement listed = Elements(Workbook, "sheet").First(element => (string?)element.Attribute("name") == sheet);
        string id = listed.Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        return TargetOf(RelationshipsOf(Workbook).First(element => (string?)element.Attribute("Id") == id));
    }

    /// <summary>The definitions of the ranges that are formatted as tables on a sheet.</summary>
    public IEnumerable<XElement> TablesOn(string sheetPart) => RelationshipsOf(sheetPart)
        .Where(element => element.Attribute("Type")?.Value.EndsWith("/table", StringComparison.Ordinal) == true)
        .Select(TargetOf)
        .Where(Has)
        .Select(Load);

    private static string TargetOf(XElement relationship) => relationship.Attribute("Target")!.Value.TrimStart('.', '/');

    private IEnumerable<XElement> RelationshipsOf(string part)
    {
        // A chart sheet's file may have the name of a worksheet's, in another folder. Earlier editions took whichever came first.
        string folder = edition >= Edition.Fourth ? part[..(part.LastIndexOf('/') + 1)] + "_rels" : "";
        string listing = $"{folder}/{Path.GetFileName(part)}.rels";
        return Has(listing) ? Elements(listing, "Relationship") : [];
    }

    private IEnumerable<XElement> Elements(string part, string name) => Load(part).Descendants().Where(element => element.Name.LocalName == name);

    private ZipArchiveEntry? Find(string ending) =>
        zip.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
