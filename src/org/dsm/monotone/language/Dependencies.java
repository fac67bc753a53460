package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Orders definitions so that each follows those it uses, and reports cycles. A depth-first search
 * with its own stack, as a chain of definitions can be as long as the file. Linear in the file.
 */
final class Dependencies {
  private static final int LONGEST_CYCLE_SHOWN = 8;

  private record Visit(Symbol symbol, Iterator<Symbol> remaining) {}

  private final Reporter reporter;
  private final Set<Symbol> ordered = new LinkedHashSet<>();
  private final List<Visit> path = new ArrayList<>();
  private final Map<Symbol, Integer> placeOnPath = new HashMap<>();

  private Dependencies(Reporter reporter) {
    this.reporter = reporter;
  }

  static List<Symbol> order(List<Symbol> symbols, Reporter reporter) {
    Dependencies search = new Dependencies(reporter);
    symbols.forEach(search::explore);
    return List.copyOf(search.ordered);
  }

  private void explore(Symbol root) {
    enter(root);
    while (!path.isEmpty()) {
      Visit visit = path.get(path.size() - 1);
      if (visit.remaining.hasNext()) {
        enter(visit.remaining.next());
      } else {
        path.remove(path.size() - 1);
        placeOnPath.remove(visit.symbol);
        ordered.add(visit.symbol);
      }
    }
  }

  private void enter(Symbol symbol) {
    Integer place = placeOnPath.get(symbol);
    if (place != null) {
      reportCycle(path.subList(place, path.size()));
    } else if (!ordered.contains(symbol)) {
      placeOnPath.put(symbol, path.size());
      path.add(new Visit(symbol, symbol.dependencies.iterator()));
    }
  }

  /** Marks the name that closes the cycle. All others on it depend on that statement. */
  private void reportCycle(List<Visit> cycle) {
    Symbol first = cycle.get(0).symbol;
    Symbol last = cycle.get(cycle.size() - 1).symbol;
    if (last.garbled || !last.sound) {
      last.sound = false;
      return;
    }
    last.sound = false;
    String route =
        cycle.stream()
            .limit(LONGEST_CYCLE_SHOWN)
            .map(visit -> visit.symbol.id() + " → ")
            .collect(Collectors.joining("", "", cycle.size() > LONGEST_CYCLE_SHOWN ? "… → " : ""));
    String message =
        Reporter.quote(first.id())
            + " is defined in terms of itself"
            + (cycle.size() == 1 ? "." : ": " + route + first.id() + ".");
    last.uses.stream()
        .map(Symbol.Use::reference)
        .filter(use -> first.definition.name().equals(use.declaration()) && !use.isDeclaration())
        .findFirst()
        .ifPresent(use -> reporter.report(Code.CYCLE, use.span(), message));
  }
}
