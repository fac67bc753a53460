package org.dsm.monotone.data.image;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Cells;
import org.dsm.monotone.data.table.Channel;
import org.dsm.monotone.data.table.Table;
import org.jspecify.annotations.Nullable;

/** Collects one level for each pixel of an image. Unless a channel is named, it must be grey. */
final class GreyPixels {
  static final int RGB = 3;
  private static final int MOST_REMEDIES = 6;

  /**
   * What the samples of a pixel are.
   *
   * @param levels how many of the first are colours or measurements
   * @param alpha which one is the opacity, or −1
   * @param opaque the opacity of a pixel that hides what is behind it
   */
  record Bands(int count, int levels, boolean areColours, int alpha, double opaque) {}

  private final DataFile file;
  private final Cells cells;
  private final int width;
  private final int height;
  private final Bands bands;
  private final Orientation orientation;
  private final @Nullable Channel channel;

  /** Makes a black image of the size that is stored. */
  GreyPixels(
      DataFile file,
      int width,
      int height,
      Bands bands,
      Orientation orientation,
      @Nullable Channel channel)
      throws DataException {
    if (bands.areColours && bands.levels > RGB) {
      throw file.error("it is in the colours of print. Save the image as grey or as RGB.");
    }
    this.file = file;
    this.width = width;
    this.height = height;
    this.bands = bands;
    this.orientation = orientation;
    this.channel =
        channel != null && channel.colour() != null && bands.levels < RGB ? null : channel;
    if (channel != null && channel.number() > bands.count) {
      throw file.error("it has only " + Words.count(bands.count, "channel") + ".", remedies());
    }
    cells =
        orientation.isTurned()
            ? Cells.zeros(file, width, height)
            : Cells.zeros(file, height, width);
  }

  /** Takes one sample. A pixel's first band must come first. */
  void set(int row, int column, int band, double sample) throws DataException {
    int cell = orientation.cell(row, column, height, width);
    if (band == bands.alpha && (channel == null || channel.colour() != null)) {
      if (Double.compare(sample, bands.opaque) != 0) {
        throw file.error(
            place(cell)
                + " is transparent. Save the image without transparency. If that band holds data, add "
                + Remedy.of("channel", 1)
                + " for the first.",
            Remedy.of("channel", 1));
      }
    } else if (channel != null) {
      double share = channel.share(band);
      cells.set(cell, cells.get(cell) + (share == 0 ? 0 : share * sample));
    } else if (band == 0) {
      cells.set(cell, sample);
    } else if (band < bands.levels && Double.compare(sample, cells.get(cell)) != 0) {
      throw file.error(
          bands.areColours
              ? place(cell)
                  + " is coloured. Say what to read with channel = \"grey\", \"red\", \"green\", \"blue\" or \"all\"."
              : "it has "
                  + bands.levels
                  + " channels of data. Say which to read, as with "
                  + Remedy.of("channel", 1)
                  + ".",
          remedies());
    }
  }

  private Remedy[] remedies() {
    return (bands.areColours && bands.levels == RGB
            ? Stream.of(Channel.Colour.values()).map(colour -> Remedy.of("channel", colour.word()))
            : IntStream.rangeClosed(1, Math.min(bands.levels, MOST_REMEDIES))
                .mapToObj(band -> Remedy.of("channel", band)))
        .toArray(Remedy[]::new);
  }

  private String place(int cell) {
    return "the pixel in row "
        + (cell / cells.width() + 1)
        + ", column "
        + (cell % cells.width() + 1);
  }

  Table table(String samples, String format) {
    String how =
        channel == null
            ? Images.describe(samples, format)
            : samples
                + (bands.areColours ? " colour " : " ")
                + format
                + " image, "
                + channel.description();
    return Table.of(
        file,
        cells,
        how + (orientation.equals(Orientation.UPRIGHT) ? "" : ", turned as it is shown"));
  }
}
