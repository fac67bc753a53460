package org.dsm.monotone.data;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;

/**
 * Reads grey images from their samples. Going through colours would apply a gamma curve and cut 16
 * bits to 8.
 */
final class Images {
  /** Up to four 16-bit samples, and the value. */
  private static final int BYTES_PER_PIXEL = 16;

  private Images() {}

  static Table read(DataFile file) throws IOException, DataException {
    try (StoredSamples in = new StoredSamples(file.path())) {
      try {
        in.prepare();
      } catch (EOFException e) {
        throw damaged(file);
      }
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw damaged(file);
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, false, true);
        String format = reader.getFormatName().toUpperCase(Locale.ROOT);
        BufferedImage image = decode(file, reader, format);
        in.restore(image.getRaster());
        return table(file, image.getRaster(), in.colours(image.getColorModel()), format);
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
      if (format.startsWith("TIF") && hasSecondPage(reader)) {
        throw file.error("it holds several images. Save the one that is meant by itself.");
      }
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

  /** Asks for the page, since counting pages never ends if they form a ring. */
  private static boolean hasSecondPage(ImageReader reader) throws IOException {
    try {
      return reader.getWidth(1) == reader.getWidth(0);
    } catch (IndexOutOfBoundsException noSuchPage) {
      return false;
    }
  }

  static void reserve(DataFile file, long width, long height) throws DataException {
    file.reserve(
        (double) width * height,
        BYTES_PER_PIXEL,
        "the image claims " + Words.count(width) + " × " + Words.count(height) + " pixels");
  }

  static String describe(String format, int bits) {
    return bits + "-bit grey " + format + " image, values unchanged";
  }

  private static Table table(DataFile file, Raster raster, ColorModel model, String format)
      throws DataException {
    IndexColorModel palette = model instanceof IndexColorModel indexed ? indexed : null;
    double[] pixel = new double[Math.max(raster.getNumBands(), model.getNumComponents())];
    int colours = model.getNumColorComponents();
    double opaque = model.hasAlpha() ? Math.pow(2, model.getComponentSize(colours)) - 1 : 0;
    Cells cells = new Cells(file, raster.getWidth());
    for (int row = 0; row < raster.getHeight(); row++) {
      for (int column = 0; column < raster.getWidth(); column++) {
        raster.getPixel(column, row, pixel);
        if (palette != null) {
          int[] components = palette.getComponents((int) pixel[0], null, 0);
          Arrays.setAll(pixel, band -> band < components.length ? components[band] : 0);
        }
        boolean grey =
            colours == 1 || (colours == 3 && pixel[0] == pixel[1] && pixel[0] == pixel[2]);
        if (!grey || (model.hasAlpha() && pixel[colours] != opaque)) {
          throw file.error(
              "the pixel in row "
                  + (row + 1)
                  + ", column "
                  + (column + 1)
                  + (grey ? " is transparent" : " is coloured")
                  + ". Save the image as plain grey.");
        }
        cells.add(pixel[0]);
      }
    }
    return Table.of(file, cells, describe(format, model.getComponentSize(0)));
  }

  private static DataException damaged(DataFile file) {
    return file.error("the image is damaged, or of a kind that cannot be read.");
  }
}
