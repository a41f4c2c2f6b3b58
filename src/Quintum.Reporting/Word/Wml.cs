using System.Xml.Linq;

namespace Quintum.Reporting;

/// <summary>Small pieces of WordprocessingML. They are built as a tree, so that a user's text can only ever be text.</summary>
internal static class Wml
{
    /// <summary>The width of the text on an A4 page, in twentieths of a point.</summary>
    public const int TextWidth = 9866;

    public static readonly XNamespace W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";

    public static XElement Tag(string name, params object?[] content) => new(W + name, content);

    public static XAttribute Attribute(string name, object value) => new(W + name, value);

    public static XElement Setting(string name, object value) => Tag(name, Attribute("val", value));

    public static XElement Run(string text, params XElement?[] format) =>
        Tag(
            "r",
            format.Length == 0 ? null : Tag("rPr", format),
            Tag("t", new XAttribute(XNamespace.Xml + "space", "preserve"), SafeText.Of(text))
        );

    public static XElement Styled(string style, params object?[] content) => Tag("p", Tag("pPr", Setting("pStyle", style)), content);
}
