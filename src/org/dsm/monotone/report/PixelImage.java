package org.dsm.monotone.report;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.space.Grid;

/**
 * A 2-D solution as a picture with one pixel for each node. The first coordinate runs down the
 * rows.
 *
 * @param values of one function, or of red, green and blue one after the other
 * @param black the value that the darkest level stands for
 * @param white that of the lightest; values beyond the two are cut off
 */
public record PixelImage(int rows, int columns, double[] values, double black, double white) {
  private static final int WHITE_OF_8_BITS = 255;
  private static final int WHITE_OF_16_BITS = 65_535;

  /** A solution whose mean is within this factor of the data's is on the data's scale. */
  private static final double SAME_SCALE = 2;

  /** Returns whether a result has a picture. */
  public static boolean suits(Grid grid) {
    return grid.dimensions() == 2 && (grid.fields() == 1 || grid.isColour());
  }

  /**
   * Keeps the levels of data that is a picture, and otherwise spreads the values over all levels.
   */
  public static PixelImage of(Result result) {
    Grid grid = result.inputs().grid();
    double[] u = result.last().solution();
    DoubleSummaryStatistics own = finite(u);
    DoubleSummaryStatistics data = finite(result.inputs().data());
    double ratio = own.getAverage() / data.getAverage();
    boolean keepsLevels = isPicture(result, data) && ratio > 1 / SAME_SCALE && ratio < SAME_SCALE;
    double white = data.getMax() <= WHITE_OF_8_BITS ? WHITE_OF_8_BITS : WHITE_OF_16_BITS;
    return new PixelImage(
        grid.axis(0).size(),
        grid.axis(1).size(),
        u,
        keepsLevels ? 0 : own.getMin(),
        keepsLevels ? white : own.getMax());
  }

  /** The grey of a colour image is not whole, so only the size of the numbers can tell. */
  private static boolean isPicture(Result result, DoubleSummaryStatistics data) {
    return result.inputs().samples().isGrid()
        && data.getMin() >= 0
        && data.getMax() > WHITE_OF_8_BITS / 8.0
        && data.getMax() <= WHITE_OF_16_BITS;
  }

  private static DoubleSummaryStatistics finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
  }

  /** Returns a PNG of 16 bits where 8 would not keep the data's levels. */
  public Content png() {
    boolean isDeep = black == 0 && white == WHITE_OF_16_BITS;
    return out -> {
      BufferedImage image = image(isDeep);
      ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      IIOMetadataNode entry = new IIOMetadataNode("tEXtEntry");
      entry.setAttribute("keyword", "Description");
      entry.setAttribute("value", description());
      IIOMetadataNode text = new IIOMetadataNode("tEXt");
      text.appendChild(entry);
      IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
      root.appendChild(text);
      metadata.mergeTree(root.getNodeName(), root);
      write(writer, new IIOImage(image, null, metadata), out);
    };
  }

  /** Returns a TIFF of 16 bits. */
  public Content tiff() {
    return out -> {
      BaselineTIFFTagSet tags = BaselineTIFFTagSet.getInstance();
      TIFFDirectory directory = new TIFFDirectory(new TIFFTagSet[] {tags}, null);
      directory.addTIFFField(
          new TIFFField(
              tags.getTag(BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION),
              TIFFTag.TIFF_ASCII,
              1,
              new String[] {description()}));
      write(
          ImageIO.getImageWritersByFormatName("tiff").next(),
          new IIOImage(image(true), null, directory.getAsMetadata()),
          out);
    };
  }

  private String description() {
    return "black = " + black + ", white = " + white;
  }

  private BufferedImage image(boolean isDeep) {
    int bands = values.length / (rows * columns);
    BufferedImage image =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(bands == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                IntStream.range(0, bands).toArray(),
                isDeep ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE,
                false,
                false)
            .createBufferedImage(columns, rows);
    int lightest = isDeep ? WHITE_OF_16_BITS : WHITE_OF_8_BITS;
    int[] levels = new int[columns];
    for (int row = 0; row < bands * rows; row++) {
      for (int column = 0; column < columns; column++) {
        double share = (values[row * columns + column] - black) / (white - black);
        levels[column] = (int) Math.round(lightest * Math.max(0, Math.min(1, share)));
      }
      image.getRaster().setSamples(0, row % rows, columns, 1, row / rows, levels);
    }
    return image;
  }

  private static void write(ImageWriter writer, IIOImage image, OutputStream out)
      throws IOException {
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(image);
    } finally {
      writer.dispose();
    }
  }
}
