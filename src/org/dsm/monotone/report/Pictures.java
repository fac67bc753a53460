package org.dsm.monotone.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.dsm.monotone.report.chart.Figure;

/** Charts as PNG and SVG. A size that is asked for yields to one that the user gave the figure. */
public final class Pictures {
  /** The size for which the charts' fonts and lines are made. */
  public static final int WIDTH = 720;

  public static final int HEIGHT = 440;

  private static final double PRINT_SCALE = 2;

  private Pictures() {}

  /** Fails with advice on a system without fonts, such as a bare server, where Java cannot draw. */
  public static void requireFonts() throws IOException {
    try {
      new TextLayout(
              "x",
              new Font(Font.SANS_SERIF, Font.PLAIN, 1),
              new FontRenderContext(null, false, false))
          .getAdvance();
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new IOException(
          "The charts cannot be drawn, as Java finds no fonts. On Debian, install fontconfig and fonts-dejavu-core.",
          e);
    }
  }

  /** Returns a PNG with twice the given size in pixels, which is sharp in print. */
  public static Content png(Figure figure, int width, int height) {
    return out -> png(image(figure, width, height, PRINT_SCALE)).writeTo(out);
  }

  static Content png(RenderedImage image) {
    return out -> {
      try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
        ImageIO.write(image, "png", stream);
      }
    };
  }

  /** Returns an SVG whose labels are editable text. */
  public static Content svg(Figure figure, int width, int height) {
    return Content.utf8(
        out -> {
          SvgGraphics graphics = new SvgGraphics();
          draw(figure, graphics, width, height);
          out.write(
              graphics.document(figure.title(), figure.widthOr(width), figure.heightOr(height)));
        });
  }

  /** Returns the chart with {@code scale} pixels to each unit of its size. */
  public static BufferedImage image(Figure figure, int width, int height, double scale) {
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(figure.widthOr(width) * scale),
            (int) Math.round(figure.heightOr(height) * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(scale, scale);
    draw(figure, graphics, width, height);
    return image;
  }

  private static void draw(Figure figure, Graphics2D graphics, int width, int height) {
    try {
      Rectangle area = new Rectangle(figure.widthOr(width), figure.heightOr(height));
      graphics.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      graphics.setColor(Color.WHITE);
      graphics.fill(area);
      figure.chart().draw(graphics, area);
    } finally {
      graphics.dispose();
    }
  }
}
