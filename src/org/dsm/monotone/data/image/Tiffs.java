package org.dsm.monotone.data.image;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_JPEG;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_NONE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.EXTRA_SAMPLES_UNSPECIFIED;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_RGB;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_WHITE_IS_ZERO;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.SAMPLE_FORMAT_FLOATING_POINT;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.SAMPLE_FORMAT_SIGNED_INTEGER;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.SAMPLE_FORMAT_UNDEFINED;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COLOR_MAP;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_EXTRA_SAMPLES;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_WIDTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_SAMPLE_FORMAT;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.zip.ZipException;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.BinaryNumber;
import org.dsm.monotone.data.input.BinaryNumber.Kind;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.table.Channel;
import org.dsm.monotone.data.table.Numeral;
import org.dsm.monotone.data.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Reads TIFF and BigTIFF with the samples as they are stored. The JDK's decoder rescales and
 * inverts them for display, so it gets only JPEG, fax and print colours, which hold no more than 8
 * bits.
 */
public final class Tiffs {
  private static final String FORMAT = "TIFF";
  private static final int RGB = GreyPixels.RGB;
  private static final int MOST_BANDS = 4096;
  private static final int TAG_IMAGE_DEPTH = 32_997;
  private static final int TAG_METAMORPH_PLANES = 33_629;
  private static final int TAG_GDAL_NO_DATA = 42_113;

  /** How ImageJ and tifffile say that more planes follow the only directory. */
  private static final Pattern STACK =
      Pattern.compile("(?s)^ImageJ=.*\\nimages=(?:[2-9]|\\d\\d)|\"truncated\": *true");

  private final DataFile file;
  private final TiffDirectory tags;
  private final @Nullable Channel channel;

  private Tiffs(DataFile file, TiffDirectory tags, @Nullable Channel channel) {
    this.channel = channel;
    this.file = file;
    this.tags = tags;
  }

  public static Table read(DataFile file, @Nullable Channel channel)
      throws IOException, DataException {
    try (ImageInputStream in = new FileImageInputStream(file.path().toFile())) {
      return new Tiffs(file, TiffDirectory.first(file, in, in.length()), channel).table();
    } catch (EOFException | ZipException e) {
      throw Images.damaged(file);
    }
  }

  private Table table() throws IOException, DataException {
    long width = tags.item(TAG_IMAGE_WIDTH, 0);
    long height = tags.item(TAG_IMAGE_LENGTH, 0);
    long bands = tags.get(TAG_SAMPLES_PER_PIXEL, 1);
    if (width == 0 || height == 0 || bands == 0 || bands > MOST_BANDS) {
      throw Images.damaged(file);
    }
    Images.reserve(file, width, height);
    String description = tags.text(TAG_IMAGE_DESCRIPTION);
    TiffDirectory next = tags.nextPage();
    // A narrower page is a thumbnail.
    if ((next != null && next.get(TAG_IMAGE_WIDTH, 0) == width)
        || STACK.matcher(description).find()
        || tags.get(TAG_IMAGE_DEPTH, 1) > 1
        || tags.count(TAG_METAMORPH_PLANES) > 1) {
      throw file.error("it holds several images. Save the one that is meant by itself.");
    }
    long method = tags.get(TAG_COMPRESSION, COMPRESSION_NONE);
    TiffCompression compression = TiffCompression.numbered(method);
    if (compression == null && method > COMPRESSION_JPEG) {
      throw file.error(
          "its compression (number "
              + method
              + ") cannot be read. Save it with none, LZW or Deflate.");
    }
    long colours =
        tags.get(TAG_PHOTOMETRIC_INTERPRETATION, PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO);
    if (compression == null || colours > PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR) {
      return Images.readLevels(
          file, colours == PHOTOMETRIC_INTERPRETATION_WHITE_IS_ZERO, Orientation.of(tags), channel);
    }
    BinaryNumber number = number();
    TiffSamples samples = new TiffSamples(file, tags, compression, number);
    // ImageJ keeps a measurement in the pixels, and its colour table only for display.
    boolean indexed =
        colours == PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR && !description.startsWith("ImageJ=");
    boolean areColours = indexed || (colours == PHOTOMETRIC_INTERPRETATION_RGB && bands >= RGB);
    GreyPixels pixels =
        new GreyPixels(
            file,
            (int) width,
            (int) height,
            bands((int) bands + (indexed ? 2 : 0), areColours, number),
            Orientation.of(tags),
            channel);
    samples.read(withoutNoData(indexed ? throughPalette(number, pixels) : pixels::set));
    return pixels.table(number.description(), FORMAT);
  }

  /** A band beyond grey or RGB is the opacity only if the file says so. Otherwise it is data. */
  private GreyPixels.Bands bands(int count, boolean areColours, BinaryNumber number)
      throws IOException, DataException {
    int extra = areColours ? RGB : 1;
    boolean hasAlpha =
        count == extra + 1
            && tags.get(TAG_EXTRA_SAMPLES, areColours ? 1 : 0) != EXTRA_SAMPLES_UNSPECIFIED;
    return new GreyPixels.Bands(
        count,
        areColours || hasAlpha ? extra : count,
        areColours,
        hasAlpha ? extra : -1,
        number.kind() == Kind.FLOAT ? 1 : number.value(-1));
  }

  private TiffSamples.Sink withoutNoData(TiffSamples.Sink sink) throws IOException {
    Numeral marker = Numeral.parse(tags.text(TAG_GDAL_NO_DATA));
    if (marker == null) {
      return sink;
    }
    double noData = marker.value();
    return (row, column, band, sample) ->
        sink.accept(
            row, column, band, sample == noData || sample == (float) noData ? Double.NaN : sample);
  }

  private BinaryNumber number() throws IOException, DataException {
    long format = tags.get(TAG_SAMPLE_FORMAT, 1);
    Kind kind =
        switch ((int) format) {
          case SAMPLE_FORMAT_SIGNED_INTEGER -> Kind.SIGNED;
          case SAMPLE_FORMAT_FLOATING_POINT -> Kind.FLOAT;
          default -> Kind.UNSIGNED;
        };
    BinaryNumber number =
        new BinaryNumber(kind, (int) tags.get(TAG_BITS_PER_SAMPLE, 1), tags.order());
    if (format > SAMPLE_FORMAT_UNDEFINED
        || !number.isSupported()
        || !tags.isUniform(TAG_BITS_PER_SAMPLE)) {
      throw file.error(
          "its samples are complex or of an unusual size. Save it with 8, 16 or 32 bits of grey.");
    }
    return number;
  }

  private TiffSamples.Sink throughPalette(BinaryNumber number, GreyPixels pixels)
      throws IOException, DataException {
    if (number.kind() != Kind.UNSIGNED || number.bits() > Short.SIZE) {
      throw Images.damaged(file);
    }
    int levels = 1 << number.bits();
    long[] palette = new long[RGB * levels];
    for (int i = 0; i < palette.length; i++) {
      palette[i] = tags.item(TAG_COLOR_MAP, i);
    }
    // Writers widen a level to 16 bits by 256 or by 257, so that it is the high byte; or not at
    // all.
    boolean widened = number.bits() <= Byte.SIZE && LongStream.of(palette).anyMatch(v -> v > 0xFF);
    Arrays.setAll(palette, i -> palette[i] >> (widened ? Byte.SIZE : 0));
    return (row, column, band, sample) -> {
      if (band > 0) {
        pixels.set(row, column, band + 2, sample);
        return;
      }
      for (int colour = 0; colour < RGB; colour++) {
        pixels.set(
            row,
            column,
            colour,
            Double.isNaN(sample) ? sample : (double) palette[colour * levels + (int) sample]);
      }
    };
  }
}
