using System.Xml.Linq;

namespace Quintum.Reporting;

/// <summary>Elements of WordprocessingML, Word's XML. They are built as a tree, so that a user's text is never read as markup.</summary>
internal static class Wml
{
    /// <summary>The width of the text on an A4 page, in twentieths of a point.</summary>
    public const int TextWidth = 9866;

    public static readonly XNamespace W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";

    public static XElement Tag(string name, params object?[] content) => new(W + name, content);

    public static XAttribute Attribute(string name, object value) => new(W + name, value);

    public static XElement Setting(string name, object value) => Tag(name, Attribute("val", value));

    /// <summary>A stretch of text in one format, which Word calls a run.</summary>
    public static XElement Run(string text, params XElement?[] format) =>
        Tag(
            "r",
            format.Length == 0 ? null : Tag("rPr", format),
            Tag("t", new XAttribute(XNamespace.Xml + "space", "preserve"), SafeText.Of(text))
        );

    /// <summary>A paragraph in one of the styles of styles.xml.</summary>
    public static XElement Styled(string style, params object?[] content) => Tag("p", Tag("pPr", Setting("pStyle", style)), content);
}
