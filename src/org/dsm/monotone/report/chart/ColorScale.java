package org.dsm.monotone.report.chart;

import java.util.List;

/** Maps values to colours whose lightness alone tells them apart. */
final class ColorScale {
  /** Samples of van der Walt and Smith's viridis. */
  private static final List<Integer> VIRIDIS =
      List.of(
          0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725);

  private static final List<Integer> BLUE_TO_RED =
      List.of(0x2166AC, 0x67A9CF, 0xF7F7F7, 0xEF8A62, 0xB2182B);
  private static final int NOT_FINITE = 0x808080;
  private static final int MISSING_IN_GREY = 0x3B78C8;
  private static final int SHADES = 256;

  private final Extent extent;
  private final int notFinite;
  private final int[] shades = new int[SHADES];

  private ColorScale(Extent extent, List<Integer> stops, int notFinite) {
    this.notFinite = notFinite;
    this.extent = extent;
    for (int i = 0; i < SHADES; i++) {
      double position = i * (stops.size() - 1.0) / (SHADES - 1);
      int below = Math.min((int) position, stops.size() - 2);
      shades[i] = mix(stops.get(below), stops.get(below + 1), position - below);
    }
  }

  static ColorScale sequential(Extent values) {
    return new ColorScale(values.widened(false), VIRIDIS, NOT_FINITE);
  }

  /** Returns the scale of a photograph. */
  static ColorScale grey(Extent values) {
    return new ColorScale(values.widened(false), List.of(0x000000, 0xFFFFFF), MISSING_IN_GREY);
  }

  /** Returns a scale that is neutral at zero. */
  static ColorScale diverging(Extent values) {
    double reach = values.isEmpty() ? 0 : Math.max(-values.low(), values.high());
    return new ColorScale(new Extent(-reach, reach).widened(false), BLUE_TO_RED, NOT_FINITE);
  }

  int rgb(double value) {
    return Double.isFinite(value)
        ? rgbAt((value - extent.low()) / (extent.high() - extent.low()))
        : notFinite;
  }

  int rgbAt(double fraction) {
    return shades[Math.max(0, Math.min(SHADES - 1, (int) (fraction * SHADES)))];
  }

  Extent extent() {
    return extent;
  }

  static int mix(int from, int to, double share) {
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int start = (from >> shift) & 0xFF;
      rgb |= (int) (start + share * (((to >> shift) & 0xFF) - start) + 0.5) << shift;
    }
    return rgb;
  }
}
