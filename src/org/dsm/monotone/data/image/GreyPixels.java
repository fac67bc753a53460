package org.dsm.monotone.data.image;

import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.table.Cells;
import org.dsm.monotone.data.table.Channel;
import org.dsm.monotone.data.table.Table;
import org.jspecify.annotations.Nullable;

/** Collects one level for each pixel of an image. Unless a channel is named, it must be grey. */
final class GreyPixels {
  private static final int RGB = 3;

  private final DataFile file;
  private final Cells cells;
  private final int colours;
  private final double opaque;
  private final @Nullable Channel channel;

  /**
   * Makes a black image.
   *
   * @param colours how many bands come before that of the opacity
   */
  GreyPixels(
      DataFile file, int width, int height, int colours, double opaque, @Nullable Channel channel)
      throws DataException {
    if (colours > RGB) {
      throw file.error("it is in the colours of print. Save the image as grey or as RGB.");
    }
    this.file = file;
    this.colours = colours;
    this.opaque = opaque;
    this.channel = colours == RGB ? channel : null;
    cells = Cells.zeros(file, height, width);
  }

  /** Takes one sample. A pixel's first band must come first. */
  void set(int row, int column, int band, double sample) throws DataException {
    int cell = row * cells.width() + column;
    if (band >= colours) {
      if (Double.compare(sample, opaque) != 0) {
        throw file.error(
            place(row, column) + " is transparent. Save the image without transparency.");
      }
    } else if (channel != null) {
      double share = channel.share(band);
      cells.set(cell, cells.get(cell) + (share == 0 ? 0 : share * sample));
    } else if (band == 0) {
      cells.set(cell, sample);
    } else if (Double.compare(sample, cells.get(cell)) != 0) {
      throw file.error(
          place(row, column)
              + " is coloured. Say what to read with channel = \"grey\", \"red\", \"green\" or \"blue\".",
          Stream.of(Channel.values())
              .map(choice -> Remedy.of("channel", choice.word()))
              .toArray(Remedy[]::new));
    }
  }

  private static String place(int row, int column) {
    return "the pixel in row " + (row + 1) + ", column " + (column + 1);
  }

  Table table(String samples, String format) {
    return Table.of(
        file,
        cells,
        channel == null
            ? Images.describe(samples, format)
            : samples + " colour " + format + " image, " + channel.word() + " channel");
  }
}
