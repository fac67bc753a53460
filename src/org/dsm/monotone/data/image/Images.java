package org.dsm.monotone.data.image;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Channel;
import org.dsm.monotone.data.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Reads images from their samples, with the JDK's decoders. Going through colours would apply a
 * gamma curve and cut 16 bits to 8.
 */
public final class Images {
  /** Up to four 16-bit samples, and the value. */
  private static final int BYTES_PER_PIXEL = 16;

  private static final int PNG_COLOUR_TYPE = 25;

  /** What a sample that the decoder returns stands for. */
  private enum Meaning {
    COLOUR,
    LEVEL,
    INVERTED_LEVEL
  }

  private Images() {}

  public static Table read(DataFile file, @Nullable Channel channel)
      throws IOException, DataException {
    Picture picture = Picture.read(file);
    byte[] bytes = picture.bytes();
    boolean greyPng =
        bytes.length > PNG_COLOUR_TYPE && bytes[0] == (byte) 0x89 && bytes[PNG_COLOUR_TYPE] == 0;
    return read(
        file,
        new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)),
        greyPng ? Meaning.LEVEL : Meaning.COLOUR,
        picture.orientation(),
        channel);
  }

  /** Reads a TIFF that has no palette. */
  static Table readLevels(
      DataFile file, boolean whiteIsZero, Orientation orientation, @Nullable Channel channel)
      throws IOException, DataException {
    return read(
        file,
        new FileImageInputStream(file.path().toFile()),
        whiteIsZero ? Meaning.INVERTED_LEVEL : Meaning.LEVEL,
        orientation,
        channel);
  }

  private static Table read(
      DataFile file,
      ImageInputStream in,
      Meaning meaning,
      Orientation orientation,
      @Nullable Channel channel)
      throws IOException, DataException {
    try (in) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw damaged(file);
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, false, true);
        String format = reader.getFormatName().toUpperCase(Locale.ROOT);
        return table(file, decode(file, reader, format), meaning, orientation, format, channel);
      } finally {
        reader.dispose();
      }
    }
  }

  private static BufferedImage decode(DataFile file, ImageReader reader, String format)
      throws DataException {
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    BufferedImage image;
    try {
      reserve(file, reader.getWidth(0), reader.getHeight(0));
      image = reader.read(0);
    } catch (IOException | RuntimeException e) {
      // The JDK's decoders throw all manner of unchecked exceptions on damaged files.
      throw damaged(file);
    }
    // A JPEG that is cut short is filled with grey, and only a warning tells.
    if (format.equals("JPEG") && !warnings.isEmpty()) {
      throw damaged(file);
    }
    return image;
  }

  static void reserve(DataFile file, long width, long height) throws DataException {
    file.reserve(
        (double) width * height,
        BYTES_PER_PIXEL,
        "the image claims " + Words.count(width) + " × " + Words.count(height) + " pixels");
  }

  static String describe(String samples, String format) {
    return samples + " grey " + format + " image, values unchanged";
  }

  private static Table table(
      DataFile file,
      BufferedImage image,
      Meaning meaning,
      Orientation orientation,
      String format,
      @Nullable Channel channel)
      throws DataException {
    Raster raster = image.getRaster();
    ColorModel model = image.getColorModel();
    int colours = model.getNumColorComponents();
    double opaque = model.hasAlpha() ? Math.pow(2, model.getComponentSize(colours)) - 1 : 0;
    int bits = raster.getSampleModel().getSampleSize(0);
    GreyPixels.Bands bands =
        new GreyPixels.Bands(
            model.getNumComponents(), colours, true, model.hasAlpha() ? colours : -1, opaque);
    GreyPixels pixels =
        new GreyPixels(file, image.getWidth(), image.getHeight(), bands, orientation, channel);
    int[] pixel = new int[Math.max(raster.getNumBands(), model.getNumComponents())];
    for (int row = 0; row < raster.getHeight(); row++) {
      for (int column = 0; column < raster.getWidth(); column++) {
        raster.getPixel(column, row, pixel);
        if (model instanceof IndexColorModel palette) {
          int level = pixel[0];
          palette.getComponents(level, pixel, 0);
          if (meaning != Meaning.COLOUR) {
            // The decoder made up this palette, to spread a few bits over 0 to 255.
            Arrays.fill(pixel, 0, colours, level);
          }
        }
        for (int band = 0; band < model.getNumComponents(); band++) {
          boolean inverted = meaning == Meaning.INVERTED_LEVEL && band < colours;
          pixels.set(row, column, band, inverted ? (1 << bits) - 1 - pixel[band] : pixel[band]);
        }
      }
    }
    return pixels.table(bits + "-bit", format);
  }

  static DataException damaged(DataFile file) {
    return file.error("the image is damaged, or of a kind that cannot be read.");
  }
}
