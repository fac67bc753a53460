package org.dsm.monotone.problem.settings;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.language.Span;

/** Gathers the findings of independent checks, so that one error does not hide the next. */
public final class Collector {
  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();

  public void add(Code code, Span span, String message, Fix... fixes) {
    diagnostics.add(Diagnostic.of(code, span, message, fixes));
  }

  public void addAll(List<Diagnostic> more) {
    diagnostics.addAll(more);
  }

  /** Returns what a step gives, or nothing if it refuses its input. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InvalidInputException refused) {
      addAll(refused.diagnostics());
      return Optional.empty();
    }
  }

  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(diagnostic -> diagnostic.severity() == Severity.ERROR);
  }

  public void throwIfFailed() {
    if (hasErrors()) {
      throw new InvalidInputException(inTextOrder());
    }
  }

  public List<Diagnostic> inTextOrder() {
    return diagnostics.stream().sorted(Comparator.comparingInt(d -> d.span().start())).toList();
  }
}
