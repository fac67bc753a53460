package org.dsm.monotone.problem.model;

import java.util.List;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Grid;

/** Decides whether the values of a list or a file lie at the nodes or at the rows of the data. */
final class Placement {
  private final Model model;
  private final Lists lists;
  private final Domain domain;

  Placement(Model model, Lists lists, Domain domain) {
    this.model = model;
    this.lists = lists;
    this.domain = domain;
  }

  Term of(Value.Numbers list, Span span) {
    int length = list.values().length;
    return domain == Domain.COLUMN || isByRow("This list", length, span)
        ? Sampling.byRow(list.name(), list.values())
        : lists.onGrid(list, span);
  }

  Term of(Expr.Call file) {
    boolean gaps = domain == Domain.DATA;
    Sampling sampling = model.sampling();
    boolean mayBeByRow =
        gaps
            ? hasOwnPoints()
            : (domain == Domain.OPERATOR || domain == Domain.REPORT)
                && (sampling.isDeclared() || sampling.hasMatrixRows());
    List<Grid> tables = mayBeByRow ? sampling.tables() : List.of();
    for (Grid table : tables) {
      try {
        return model.files().cells(file, table, gaps);
      } catch (InvalidInputException noTable) {
        if (gaps && !sampling.hasSeveralSets() && !model.files().isColumn(file, table.size())) {
          throw noTable;
        }
      }
    }
    if (mayBeByRow) {
      try {
        Term column = model.files().column(file, gaps);
        if (isByRow("This column", Variables.rowCounts(column).get(0), file.span())) {
          return column;
        }
      } catch (InvalidInputException noColumn) {
        // In F it may be a picture on a plane, or a function on the grid beside a matrix.
        if (gaps || (sampling.isDeclared() && model.grid().dimensions() == 1)) {
          throw noColumn;
        }
      }
    }
    return model.files().field(file, gaps);
  }

  /** Returns whether the data lies elsewhere than at the nodes. */
  boolean hasOwnPoints() {
    return model.sampling().isDeclared()
        || (domain == Domain.DATA
            && model.measurements().range().filter(range -> range.grid().isEmpty()).isPresent());
  }

  /** In F, values that fit only the grid belong to it. The data has no such choice. */
  private boolean isByRow(String subject, int length, Span span) {
    Sampling sampling = model.sampling();
    if (domain == Domain.GRID) {
      return false;
    }
    if (sampling.isDeclared()) {
      if (!sampling.hasRows(length) && (domain == Domain.DATA || length != model.grid().size())) {
        throw sampling.mismatch(subject, length, span);
      }
      return sampling.hasRows(length);
    }
    if (domain == Domain.DATA && hasOwnPoints()) {
      int rows = model.measurements().range().orElseThrow().points();
      if (length != rows) {
        throw new InvalidInputException(
            Code.SIZE_MISMATCH,
            span,
            "%s has %s values, but it needs one for each row of the matrix in F, which has %s."
                .formatted(subject, length, rows));
      }
      return true;
    }
    return sampling.hasRows(length);
  }
}
