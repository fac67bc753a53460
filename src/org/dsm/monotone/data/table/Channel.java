package org.dsm.monotone.data.table;

import java.util.Locale;

/** What is read of a colour image. */
public enum Channel {
  /** The luma of ITU-R BT.601, which is what JPEG and most programs mean by grey. */
  GREY(0.299, 0.587, 0.114),
  RED(1, 0, 0),
  GREEN(0, 1, 0),
  BLUE(0, 0, 1);

  private final double red;
  private final double green;
  private final double blue;

  Channel(double red, double green, double blue) {
    this.red = red;
    this.green = green;
    this.blue = blue;
  }

  /** Returns the share of band 0, 1 or 2. */
  public double share(int band) {
    return band == 0 ? red : band == 1 ? green : blue;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
