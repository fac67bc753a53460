package org.dsm.monotone.report;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.awt.image.ImageObserver;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Records what a chart draws as SVG, in flat colours. JFreeSVG is under the GPL, and Batik's
 * generator would bring a second Batik into a workbench that already depends on one.
 */
final class SvgGraphics extends OutlineGraphics {
  /** The drawing so far, which copies of a graphics share. */
  private record Page(StringBuilder body, Map<String, Integer> clips) {}

  private final Page page;

  SvgGraphics() {
    this(
        new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB).createGraphics(),
        new Page(new StringBuilder(), new LinkedHashMap<>()));
  }

  private SvgGraphics(Graphics2D state, Page page) {
    super(state);
    this.page = page;
  }

  String document(String title, int width, int height) {
    StringBuilder svg = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg");
    svg.append(attribute("xmlns", "http://www.w3.org/2000/svg"))
        .append(attribute("xmlns:xlink", "http://www.w3.org/1999/xlink"))
        .append(attribute("width", number(width)))
        .append(attribute("height", number(height)))
        .append(attribute("viewBox", "0 0 " + width + " " + height))
        .append(">\n<title>" + Markup.escape(title) + "</title>\n<defs>\n");
    page.clips()
        .forEach(
            (outline, id) ->
                svg.append("<clipPath id=\"clip" + id + "\"><path" + outline + "/></clipPath>\n"));
    return svg.append("</defs>\n").append(page.body()).append("</svg>\n").toString();
  }

  @Override
  public Graphics create() {
    return new SvgGraphics(copyOfState(), page);
  }

  @Override
  public void fill(Shape shape) {
    add("<path" + outline(shape) + paint("fill") + "/>");
  }

  @Override
  public void draw(Shape shape) {
    if (getStroke() instanceof BasicStroke stroke) {
      add("<path" + outline(shape) + " fill=\"none\"" + paint("stroke") + line(stroke) + "/>");
    } else {
      fill(getStroke().createStrokedShape(shape));
    }
  }

  @Override
  public void drawString(String text, float x, float y) {
    Font font = getFont();
    // The viewer's font differs from ours, and the layout relies on the width measured here.
    double width = font.getStringBounds(text, getFontRenderContext()).getWidth();
    add(
        "<text xml:space=\"preserve\" font-family=\"DejaVu Sans, Verdana, sans-serif\""
            + attribute("x", number(x))
            + attribute("y", number(y))
            + attribute("font-size", number(font.getSize2D()))
            + (font.isBold() ? attribute("font-weight", "bold") : "")
            + (font.isItalic() ? attribute("font-style", "italic") : "")
            + attribute("textLength", number(width))
            + attribute("lengthAdjust", "spacingAndGlyphs")
            + paint("fill")
            + matrix(getTransform())
            + (">" + Markup.escape(text) + "</text>"));
  }

  @Override
  public boolean drawImage(
      Image image, AffineTransform placement, @Nullable ImageObserver observer) {
    int width = image.getWidth(observer);
    int height = image.getHeight(observer);
    BufferedImage pixels = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D copier = pixels.createGraphics();
    copier.drawImage(image, 0, 0, observer);
    copier.dispose();
    AffineTransform transform = getTransform();
    transform.concatenate(placement);
    add(
        "<image style=\"image-rendering:pixelated\" image-rendering=\"optimizeSpeed\""
            + attribute("width", number(width))
            + attribute("height", number(height))
            + matrix(transform)
            + attribute("xlink:href", Markup.dataUri("image/png", Pictures.png(pixels).bytes()))
            + "/>");
    return true;
  }

  private void add(String element) {
    Shape clip = getClip();
    if (clip == null) {
      page.body().append(element).append('\n');
    } else {
      int id = page.clips().computeIfAbsent(outline(clip), key -> page.clips().size());
      page.body().append("<g clip-path=\"url(#clip" + id + ")\">" + element + "</g>\n");
    }
  }

  private String outline(Shape shape) {
    StringBuilder path = new StringBuilder();
    double[] point = new double[6];
    PathIterator segments = shape.getPathIterator(getTransform());
    for (; !segments.isDone(); segments.next()) {
      int kind = segments.currentSegment(point);
      // In the order of PathIterator's constants: move, line, quadratic, cubic, close.
      path.append("MLQCZ".charAt(kind));
      int points = kind == PathIterator.SEG_CLOSE ? 0 : Math.max(kind, 1);
      for (int i = 0; i < 2 * points; i++) {
        path.append(i == 0 ? "" : " ").append(number(point[i]));
      }
    }
    boolean evenOdd = segments.getWindingRule() == PathIterator.WIND_EVEN_ODD;
    return attribute("d", path.toString()) + (evenOdd ? attribute("fill-rule", "evenodd") : "");
  }

  private String paint(String role) {
    Color color = getColor();
    double opacity = color.getAlpha() / 255.0;
    if (getComposite() instanceof AlphaComposite composite) {
      opacity *= composite.getAlpha();
    }
    return attribute(role, String.format(Locale.ROOT, "#%06x", color.getRGB() & 0xFFFFFF))
        + (opacity < 1 ? attribute(role + "-opacity", number(opacity)) : "");
  }

  private String line(BasicStroke stroke) {
    double scale = Math.sqrt(Math.abs(getTransform().getDeterminant()));
    StringJoiner dashes = new StringJoiner(" ").setEmptyValue("none");
    for (float dash : Objects.requireNonNullElse(stroke.getDashArray(), new float[0])) {
      dashes.add(number(scale * dash));
    }
    return attribute("stroke-width", number(scale * stroke.getLineWidth()))
        + attribute("stroke-linecap", List.of("butt", "round", "square").get(stroke.getEndCap()))
        + attribute("stroke-linejoin", List.of("miter", "round", "bevel").get(stroke.getLineJoin()))
        + attribute("stroke-dasharray", dashes.toString());
  }

  private static String matrix(AffineTransform transform) {
    if (transform.isIdentity()) {
      return "";
    }
    double[] entries = new double[6];
    transform.getMatrix(entries);
    return attribute(
        "transform",
        Arrays.stream(entries)
            .mapToObj(entry -> Float.toString((float) entry))
            .collect(Collectors.joining(" ", "matrix(", ")")));
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + value + "\"";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).stripTrailingZeros().toPlainString();
  }
}
