package org.dsm.monotone.data.table;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What is read of an image with several bands: a colour, or else one band.
 *
 * @param number of the band, from 1
 */
public record Channel(@Nullable Colour colour, int number) {
  /** Grey is the luma of ITU-R BT.601, which is what JPEG and most programs mean by it. */
  public enum Colour {
    GREY,
    RED,
    GREEN,
    BLUE,
    /** An operator file reads each colour in turn. Where one picture is wanted, it is the grey. */
    ALL;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final double[] LUMA = {0.299, 0.587, 0.114};

  static Channel numbered(int number) {
    return new Channel(null, number);
  }

  /** Returns the share of a band, counted from 0. */
  public double share(int band) {
    if (colour == Colour.GREY || colour == Colour.ALL) {
      return band < LUMA.length ? LUMA[band] : 0;
    }
    return band + 1 == (colour == null ? number : colour.ordinal()) ? 1 : 0;
  }

  public String description() {
    return colour == null
        ? "channel " + number
        : colour == Colour.ALL ? "all channels" : colour.word() + " channel";
  }
}
