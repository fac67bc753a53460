package org.dsm.monotone.ui.export;

import org.dsm.monotone.report.Content;
import org.dsm.monotone.report.Pictures;
import org.dsm.monotone.report.chart.Figure;
import org.dsm.monotone.ui.Settings;
import org.dsm.monotone.ui.SwtImages;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.ImageTransfer;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Display;

/** Puts text, tables and charts on the clipboard. */
public final class Copying {
  private static final double SHARPNESS = 2;

  private Copying() {}

  public static void text(String text) {
    if (!text.isEmpty()) {
      put(text, TextTransfer.getInstance());
    }
  }

  /** Copies a CSV table with tabs for its commas, so that a spreadsheet splits it into columns. */
  public static void table(Maker<Content> csv) {
    new ExportJob<>(
            "Copying a table",
            monitor -> withTabs(ExportJob.cancellable(csv.make(), monitor).text()),
            table -> {
              text(table);
              return "Copied the solution";
            })
        .schedule();
  }

  public static void chart(Maker<Figure> figure) {
    int width = Settings.store().getInt(Settings.FIGURE_WIDTH);
    int height = Settings.store().getInt(Settings.FIGURE_HEIGHT);
    new ExportJob<>(
            "Copying a chart",
            monitor -> {
              ImageData image =
                  SwtImages.of(Pictures.image(figure.make(), width, height, SHARPNESS));
              ExportJob.stopIfCancelled(monitor);
              return image;
            },
            image -> {
              put(image, ImageTransfer.getInstance());
              return "Copied the chart";
            })
        .schedule();
  }

  private static String withTabs(String csv) {
    char[] characters = csv.toCharArray();
    boolean quoted = false;
    for (int i = 0; i < characters.length; i++) {
      quoted ^= characters[i] == '"';
      if (characters[i] == ',' && !quoted) {
        characters[i] = '\t';
      }
    }
    return new String(characters);
  }

  private static void put(Object data, Transfer transfer) {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    try {
      clipboard.setContents(new Object[] {data}, new Transfer[] {transfer});
    } finally {
      clipboard.dispose();
    }
  }
}
