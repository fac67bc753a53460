package org.dsm.monotone.ui.view;

import org.dsm.monotone.report.chart.ChartStyle;
import org.dsm.monotone.ui.Icons;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuListener;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.themes.ColorUtil;
import org.jspecify.annotations.Nullable;

/** Small things that several of the view's parts do. */
final class Widgets {
  private Widgets() {}

  /** Shows a control in a grid layout, or hides it and gives its room to the others. */
  static void setShown(Control control, boolean shown) {
    GridData data = (GridData) control.getLayoutData();
    control.setVisible(shown);
    if (data.exclude == shown) {
      data.exclude = !shown;
      control.requestLayout();
    }
  }

  /** Shows a text as it is, with no mnemonics. */
  static void setText(Label label, String text) {
    String escaped = LegacyActionTools.escapeMnemonics(text);
    if (!escaped.equals(label.getText())) {
      label.setText(escaped);
      label.requestLayout();
    }
  }

  static IAction action(String text, @Nullable String icon, boolean enabled, Runnable work) {
    IAction action =
        new Action(text, icon == null ? null : Icons.descriptor(icon)) {
          @Override
          public void run() {
            work.run();
          }
        };
    action.setEnabled(enabled);
    return action;
  }

  /** Gives a control a context menu that is filled anew each time it opens. */
  static void setMenu(Control control, IMenuListener filler) {
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(filler);
    control.setMenu(menu.createContextMenu(control));
    control.addDisposeListener(event -> menu.dispose());
  }

  /** Returns a control's background with some of the colour of doubt in it. */
  static Color amber(Control control, int percent) {
    java.awt.Color amber = ChartStyle.AMBER;
    return new Color(
        ColorUtil.blend(
            new RGB(amber.getRed(), amber.getGreen(), amber.getBlue()),
            control.getBackground().getRGB(),
            percent));
  }

  /** Returns the chart style that matches a control as the theme has painted it. */
  static ChartStyle chartStyle(Control control) {
    FontData font = JFaceResources.getDialogFont().getFontData()[0];
    int pixels = Math.round(0.9f * font.getHeight() * control.getDisplay().getDPI().y / 72);
    Color background = control.getBackground();
    return new ChartStyle(
        new java.awt.Color(background.getRed(), background.getGreen(), background.getBlue()),
        new java.awt.Font(font.getName(), java.awt.Font.PLAIN, Math.max(10, pixels)));
  }
}
