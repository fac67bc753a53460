package org.dsm.monotone.report.chart;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.function.DoubleFunction;

/** Puts the pixels of a heat map on a surface that has a better way to take them than Java 2D. */
@FunctionalInterface
public interface PictureDrawer {
  /**
   * Fills a rectangle.
   *
   * @param picture makes an image of packed RGB ints, given the device's pixels to a unit of length
   */
  void draw(DoubleFunction<BufferedImage> picture, Rectangle where);
}
