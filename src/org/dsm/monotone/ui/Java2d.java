package org.dsm.monotone.ui;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import org.eclipse.jface.util.Util;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.jfree.swt.SWTUtils;

/**
 * Starts Java 2D and Swing, on which JFreeChart depends, on the right thread.
 *
 * <p>On macOS they wait for the main thread as they start, and hold the locks of their classes
 * meanwhile. The main thread is SWT's, so if a Job starts them while it paints a chart, each waits
 * for the other. There a Job first has the UI thread start them. Elsewhere that would be a needless
 * pause, and the Job does it itself.
 */
public final class Java2d {
  private static final Java2d INSTANCE = new Java2d(Util.isMac(), Java2d::load);

  private final boolean needsUiThread;
  private final Runnable loader;
  private volatile boolean started;

  Java2d(boolean needsUiThread, Runnable loader) {
    this.needsUiThread = needsUiThread;
    this.loader = loader;
  }

  public static Java2d get() {
    return INSTANCE;
  }

  /** Call it before making a chart, on any thread that holds no lock. */
  public void start() {
    if (started) {
      return;
    }
    if (needsUiThread && Display.getCurrent() == null) {
      // This holds no lock as it waits.
      PlatformUI.getWorkbench().getDisplay().syncExec(this::start);
    } else {
      loader.run();
      started = true;
    }
  }

  private static void load() {
    Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    graphics.drawString("x", 0, 0);
    graphics.dispose();
    // Its first use makes the Swing panel with which it measures text.
    SWTUtils.toAwtPoint(new Point(0, 0));
  }
}
