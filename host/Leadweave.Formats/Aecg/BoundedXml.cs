using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Leadweave.Core;
using Leadweave.Formats.Files;
using Leadweave.Formats.Text;

namespace Leadweave.Formats.Aecg;

/// <summary>Loads XML without namespaces, entities or deep nesting, and as far as it is whole.</summary>
internal static partial class BoundedXml
{
    /// <summary>An annotated ECG nests about 20 elements deep.</summary>
    private const int Deepest = 100;
    private const int MostNodes = 2_000_000, MostAttributes = 100;

    /// <summary>The root element, and where the text stops being XML if it does.</summary>
    public static (XElement Root, XmlException? Break) Load(InputFile file, string? encoding)
    {
        Limits.Check(file.Length, Limits.DocumentBytes, "bytes");
        string start = TextEncodings.DecodeField(file.View(0, 200));
        encoding ??= TextEncodings.Detect(file) is null ? DeclaredEncoding().Match(start).Groups[1].Value : null;
        using var text = TextEncodings.Open(file, encoding is "" || encoding?.StartsWith("utf", StringComparison.OrdinalIgnoreCase) == true ? null : encoding);
        while (text.Peek() >= 0 && (char.IsWhiteSpace((char)text.Peek()) || text.Peek() == '\uFEFF'))
        {
            text.Read();
        }

        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreWhitespace = true,
            CheckCharacters = false,
        };
        var holder = new XElement("document");
        XmlException? fault = null;
        try
        {
            using var reader = XmlReader.Create(text, settings);
            Build(reader, holder);
        }
        catch (XmlException error)
        {
            fault = error;
        }

        return holder.Elements().FirstOrDefault() is { } root ? (root, fault)
            : fault?.Message.Contains("DTD", StringComparison.Ordinal) == true
                ? throw new LeadweaveException(
                    "Its XML has a DOCTYPE, which can declare entities that read other files or exhaust memory.",
                    "Remove the DOCTYPE; an annotated ECG needs none.")
                : throw BadFile.Damaged($"it is no XML ({fault?.Message.TrimEnd('.')})", fault);
    }

    private static void Build(XmlReader reader, XElement parent)
    {
        for (int nodes = 0; reader.Read(); nodes += 1 + reader.AttributeCount)
        {
            Limits.Check(reader.Depth, Deepest, "levels of nesting");
            Limits.Check(nodes, MostNodes, "XML nodes");
            if (reader.NodeType == XmlNodeType.Element)
            {
                Limits.Check(reader.AttributeCount, MostAttributes, "attributes on an element");
                var element = new XElement(reader.LocalName);
                parent.Add(element);
                parent = reader.IsEmptyElement ? parent : element;
                while (reader.MoveToNextAttribute())
                {
                    if (reader.NamespaceURI is "")
                    {
                        element.SetAttributeValue(reader.LocalName, reader.Value);
                    }
                }
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                parent = parent.Parent!;
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                parent.Add(new XText(reader.Value));
            }
        }
    }

    [GeneratedRegex("""encoding\s*=\s*["']([\w.-]+)""")]
    private static partial Regex DeclaredEncoding();
}
