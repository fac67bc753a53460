package org.dsm.monotone.operator.assembly;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dsm.monotone.operator.formula.Term;

/** What assembling a formula has to tell the user. */
public final class Notes {
  /** The kinds of warning. */
  public enum Concern {
    COARSE_GRID,
    LIMIT_OUTSIDE_GRID
  }

  /** A warning about the integral over a variable. */
  public record Warning(Concern concern, Term variable, String message) {}

  private final Set<String> structure = new LinkedHashSet<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  private boolean wrapped;

  /** Returns whether the unknown is taken beyond the grid's ends, and wraps round there. */
  public boolean hasWrapped() {
    return wrapped;
  }

  void wrapped() {
    wrapped = true;
  }

  /** Returns how each kind of term that holds the unknown is applied. */
  public List<String> structure() {
    return List.copyOf(structure);
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  void addStructure(String name) {
    structure.add(name);
  }

  void warn(Concern concern, Term variable, String message) {
    warnings.add(new Warning(concern, variable, message));
  }
}
