using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FastEnvelope.Cli.Loads;

/// <summary>
/// Finds a sheet's errors, and its formulas that were never calculated. The library reads both as empty cells, so a row
/// of them would pass for a blank one, and its load case would be lost.
/// </summary>
internal static class ValuelessCells
{
    /// <summary>The text to show for each, by row and column from 1.</summary>
    public static Dictionary<(int Row, int Column), string> In(Stream workbook, string sheet)
    {
        Dictionary<(int, int), string> found = [];
        using ZipArchive parts = new(workbook, ZipArchiveMode.Read, leaveOpen: true);
        using XmlReader xml = Open(PartOf(parts, sheet) ?? throw new InvalidDataException($"sheet '{sheet}' is missing"));
        for (int row = 0, column = 0; xml.Read();)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (xml["r"] is string number ? int.Parse(number, CultureInfo.InvariantCulture) : row + 1, 0);
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml["r"]?.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1)
                    ?? column + 1;
                if (TextOf(xml) is string text)
                {
                    found[(row, column)] = text;
                }
            }
        }

        return found;
    }

    private static string? TextOf(XmlReader atCell)
    {
        string? type = atCell["t"];
        string? value = null;
        bool isFormula = false;
        int depth = atCell.Depth;
        for (bool inside = !atCell.IsEmptyElement && atCell.Read(); inside && atCell.Depth > depth;)
        {
            isFormula |= atCell.LocalName == "f";
            if (atCell.LocalName == "v")
            {
                value = atCell.ReadElementContentAsString();
            }
            else
            {
                atCell.Skip();
            }
        }

        return (type, value) switch
        {
            ("e", var error) => string.IsNullOrEmpty(error) ? "#ERROR" : error,
            (_, null) or (not "str", "") when isFormula => "#UNCALCULATED FORMULA",
            _ => null,
        };
    }

    private static ZipArchiveEntry? PartOf(ZipArchive parts, string sheet)
    {
        string? id = Find(parts, "xl/workbook.xml", "name", sheet)?.Attributes()
            .FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        return (string?)Find(parts, "xl/_rels/workbook.xml.rels", "Id", id)?.Attribute("Target") is string target
            ? Entry(parts, target.StartsWith('/') ? target[1..] : $"xl/{target}")
            : null;
    }

    private static XElement? Find(ZipArchive parts, string path, string attribute, string? value)
    {
        using XmlReader? xml = value is not null && Entry(parts, path) is ZipArchiveEntry part ? Open(part) : null;
        return xml is null
            ? null
            : XElement.Load(xml).Descendants().FirstOrDefault(element => (string?)element.Attribute(attribute) == value);
    }

    // As lenient as the library, or a workbook that it reads would be refused.
    private static ZipArchiveEntry? Entry(ZipArchive parts, string path) =>
        parts.Entries.FirstOrDefault(entry => entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));

    private static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new() { CloseInput = true });
}
