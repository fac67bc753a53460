package org.dsm.monotone.data.image;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;

/**
 * How the stored pixels are turned and mirrored for display, as TIFF and EXIF number it from 1 to
 * 8.
 */
record Orientation(int number) {
  static final Orientation UPRIGHT = new Orientation(1);

  static Orientation of(TiffDirectory tags) throws IOException, DataException {
    long number = tags.get(BaselineTIFFTagSet.TAG_ORIENTATION, 1);
    return number >= 1 && number <= 8 ? new Orientation((int) number) : UPRIGHT;
  }

  /** Reads a block of EXIF data, which is a TIFF without pixels. */
  static Orientation ofExif(DataFile file, byte[] bytes, int from, int length) {
    try (ImageInputStream in =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes, from, length))) {
      return of(TiffDirectory.first(file, in, length));
    } catch (IOException | DataException | IndexOutOfBoundsException e) {
      // Viewers show a picture whose EXIF data is broken as it is stored.
      return UPRIGHT;
    }
  }

  boolean isTurned() {
    return number > 4;
  }

  /** Returns the place, row by row, at which a stored pixel is shown. */
  int cell(int row, int column, int height, int width) {
    boolean backwards = number == 2 || number == 3 || number == 7 || number == 8;
    boolean upwards = number == 3 || number == 4 || number == 6 || number == 7;
    int i = upwards ? height - 1 - row : row;
    int j = backwards ? width - 1 - column : column;
    return isTurned() ? j * height + i : i * width + j;
  }
}
