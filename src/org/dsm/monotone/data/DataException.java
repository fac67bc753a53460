package org.dsm.monotone.data;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A data file that cannot be used. The message names the file, the line and the cause. */
public final class DataException extends Exception {
  private static final long serialVersionUID = 1L;

  /** What is wrong. */
  public enum Kind {
    /** There is no such file. */
    MISSING,
    /** Unreadable, broken or ambiguous. */
    BROKEN,
    /** The number of values does not fit the grid. */
    SIZE_MISMATCH,
    /** The file's coordinates disagree with the grid. */
    GRID_MISMATCH,
    /** Past a limit, or more than the memory holds. */
    TOO_LARGE
  }

  private final Kind kind;
  private final transient List<Remedy> remedies;
  private final @Nullable String nodesColumn;

  public DataException(
      Kind kind, String message, List<Remedy> remedies, @Nullable String nodesColumn) {
    super(message);
    this.kind = kind;
    this.remedies = List.copyOf(remedies);
    this.nodesColumn = nodesColumn;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  public Kind kind() {
    return kind;
  }

  public List<Remedy> remedies() {
    return remedies;
  }

  /** Returns the column, as written in an operator file, that could give the grid its nodes. */
  public Optional<String> nodesColumn() {
    return Optional.ofNullable(nodesColumn);
  }

  public DataException withNodesColumn(String column) {
    return new DataException(kind, getMessage(), remedies, column);
  }
}
