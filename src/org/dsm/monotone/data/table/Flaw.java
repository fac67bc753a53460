package org.dsm.monotone.data.table;

import org.dsm.monotone.data.input.Words;

/** A cell, counted row by row, and the text in it that is no usable number. */
record Flaw(int cell, String text) {
  /** Returns what is wrong, to follow the name of the column. */
  String cause() {
    if (text.isEmpty()) {
      return "is empty";
    }
    if (text.equals(Numeral.UNCALCULATED)) {
      return "holds a formula whose result is not stored, as it was never calculated. Open the workbook in a spreadsheet and save it again";
    }
    String holds = "holds " + Words.quote(text);
    Numeral numeral = Numeral.parse(text);
    if (numeral == null) {
      return holds
          + (Numeral.isMissing(text)
              ? ", which is not a finite number"
              : ", which is not a number");
    }
    if (Double.isInfinite(numeral.value())) {
      return holds + ", which is too large a number";
    }
    return holds
        + ", but the file's decimal mark is a "
        + (numeral.mark() == '.' ? "comma" : "point");
  }
}
