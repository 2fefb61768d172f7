package io.cutnet.viz.internal.svg;

/**
 * Writes SVG. Styles are attributes and not a style sheet, so that a picture survives being pasted
 * into a page or converted for a paper.
 */
public final class Markup {
  public static final String INK = "#1c2128";
  public static final String QUIET = "#59636e";
  public static final String PAPER = "#fff";
  public static final String MONOSPACE = "DejaVu Sans Mono,Menlo,Consolas,monospace";

  /** The attributes that everything in a picture inherits. */
  public static final String DEFAULTS =
      "font-family=\"DejaVu Sans,Verdana,sans-serif\" fill=\"none\" stroke-linejoin=\"round\"";

  /** Which part of a text is at its position. */
  public enum Anchor {
    START(""),
    MIDDLE(" text-anchor=\"middle\""),
    END(" text-anchor=\"end\"");

    private final String attribute;

    Anchor(String attribute) {
      this.attribute = attribute;
    }
  }

  /** How a text is set. */
  public record Lettering(int size, String colour, Anchor anchor, String attributes) {
    public Lettering(int size, String colour, Anchor anchor) {
      this(size, colour, anchor, "");
    }

    public Lettering with(String name, String value) {
      return new Lettering(size, colour, anchor, attributes + attribute(name, value));
    }

    public Lettering bold() {
      return with("font-weight", "bold");
    }
  }

  private final StringBuilder out = new StringBuilder();

  /** A whole picture on white. */
  public static String document(String title, int width, int height, String content) {
    Markup svg = new Markup();
    svg.raw("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" " + DEFAULTS)
        .raw(attribute("width", width) + attribute("height", height))
        .raw(attribute("viewBox", "0 0 " + width + " " + height) + ">\n")
        .hint(title)
        .element("rect", "width", width, "height", height, "fill", PAPER);
    return svg.raw("\n" + content + "</svg>\n").toString();
  }

  /** An attribute, with the space before it. */
  public static String attribute(String name, Object value) {
    String text = value instanceof Double number ? number(number) : value.toString();
    return " " + name + "=\"" + Text.escaped(text) + "\"";
  }

  /** A coordinate, to a tenth. */
  public static String number(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  /** An element with no content. The attributes are names and values in turn. */
  public Markup element(String name, Object... attributes) {
    return start(name, attributes).raw("/>");
  }

  public Markup open(String name, Object... attributes) {
    return start(name, attributes).raw(">");
  }

  public Markup close(String name) {
    return raw("</" + name + ">");
  }

  private Markup start(String name, Object... attributes) {
    out.append('<').append(name);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(attribute(attributes[i].toString(), attributes[i + 1]));
    }
    return this;
  }

  /** Other markup, moved. */
  public Markup at(double x, double y, String content) {
    return open("g", "transform", "translate(" + number(x) + " " + number(y) + ")")
        .raw(content)
        .raw("</g>\n");
  }

  /** A path whose style is a run of attributes. */
  public Markup path(String data, String style) {
    return start("path", "d", data).raw(style + "/>");
  }

  /** One line of text, centred on the height {@code y}. */
  public Markup text(double x, double y, String text, Lettering type) {
    return start("text", "x", x, "y", y + 0.35 * type.size())
        .raw(attribute("font-size", type.size()) + attribute("fill", type.colour()))
        .raw(type.anchor().attribute + type.attributes() + ">" + Text.escaped(text))
        .close("text");
  }

  /** What the pointer reveals over the enclosing element. */
  public Markup hint(String text) {
    return text.isEmpty() ? this : open("title").raw(Text.escaped(text)).close("title");
  }

  public Markup raw(String markup) {
    out.append(markup);
    return this;
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
