package org.dsm.monotone.ui;

/** Numbers as people type them into a field. */
public final class TypedNumber {
  private TypedNumber() {}

  /** Reads a typed number, which its unit may follow; NaN if it is none, or could be two. */
  public static double parse(String typed, String unit) {
    String text = typed.strip().replace('−', '-');
    text = text.endsWith(unit) ? text.substring(0, text.length() - unit.length()).strip() : text;
    boolean mayGroupThousands = text.matches("[+-]?[1-9]\\d{0,2},\\d{3}");
    double value =
        !mayGroupThousands && text.matches("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?")
            ? Double.parseDouble(text.replace(',', '.'))
            : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
