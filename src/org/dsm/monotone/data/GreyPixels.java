package org.dsm.monotone.data;

/** Collects the samples of an image, and refuses a pixel that is not plain grey. */
final class GreyPixels {
  private final DataFile file;
  private final Cells cells;
  private final int colours;
  private final double opaque;

  /**
   * Makes a black image.
   *
   * @param colours how many bands come before that of the opacity
   */
  GreyPixels(DataFile file, int width, int height, int colours, double opaque)
      throws DataException {
    this.file = file;
    this.colours = colours;
    this.opaque = opaque;
    cells = Cells.zeros(file, height, width);
  }

  /** Takes one sample. A pixel's first band must come first. */
  void set(int row, int column, int band, double sample) throws DataException {
    int cell = row * cells.width() + column;
    if (band == 0) {
      cells.set(cell, sample);
    } else if (colours > 3
        || Double.compare(sample, band < colours ? cells.get(cell) : opaque) != 0) {
      throw file.error(
          "the pixel in row "
              + (row + 1)
              + ", column "
              + (column + 1)
              + (band < colours ? " is coloured" : " is transparent")
              + ". Save the image as plain grey.");
    }
  }

  Table table(String samples, String format) {
    return Table.of(file, cells, Images.describe(samples, format));
  }
}
