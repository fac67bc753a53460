package org.dsm.monotone.problem;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Severity;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.settings.Collector;

/** One operator file under each of several values of one name. Threads may share it. */
public final class Sweep {
  private final Source source;
  private final String name;
  private final List<String> labels;

  private Sweep(Source source, String name, List<String> labels) {
    this.source = source;
    this.name = name;
    this.labels = labels;
  }

  /**
   * Plans a sweep such as {@code width = [0.1, 0.2]} or {@code tau = 8:2:14}.
   *
   * @throws InvalidInputException if that is not its form, with places in the statement
   */
  public static Sweep of(Source source, String statement) {
    Program file = Program.parse(source.text());
    Program program =
        Program.parse(Overrides.apply("", List.of(SweepRanges.writeOut(statement, file))));
    Definition definition = program.definitions().get(0);
    Span whole = new Span(0, statement.length());
    if (!(definition.body() instanceof Expr.ListOf list) || list.items().isEmpty()) {
      throw new InvalidInputException(
          Code.WRONG_KIND,
          whole,
          "A sweep needs a list of values, such as width = [0.1, 0.2, 0.4], or a range, such as width = 0.1:0.1:0.4.");
    }
    String name = definition.name().id();
    if (Builtins.setting(name).isEmpty()
        && file.definition(name).isEmpty()
        && file.references().stream().noneMatch(r -> r.name().id().equals(name))) {
      throw new InvalidInputException(
          Code.MISSING_DEFINITION,
          whole,
          "The file has no '" + name + "', so varying it would change nothing.");
    }
    String head = program.textOf(new Span(definition.span().start(), list.span().start()));
    return new Sweep(
        source,
        head.substring(0, head.lastIndexOf('=')).strip(),
        list.items().stream().map(item -> program.textOf(item.span())).toList());
  }

  /**
   * Returns whether a name is part of the model in a text: whether F uses it, however indirectly.
   */
  public static boolean variesModel(String text, String name) {
    Program program = Program.parse(text);
    Set<String> used = new HashSet<>(List.of(Program.OPERATOR));
    List<Definition> order = program.dependencyOrder();
    for (int i = order.size() - 1; i >= 0; i--) {
      if (used.contains(order.get(i).name().id()) && !program.namesPlaces(order.get(i))) {
        Lexer.tokens(text, order.get(i).body().span()).stream()
            .flatMap(token -> program.referenceAt(token.start()).stream())
            .filter(reference -> reference.role() == Reference.Role.DEFINITION)
            .forEach(reference -> used.add(reference.name().id()));
      }
    }
    return used.contains(name) && program.definition(name).filter(program::namesPlaces).isEmpty();
  }

  public String name() {
    return name;
  }

  public int size() {
    return labels.size();
  }

  /** Returns a value as the user wrote it. */
  public String label(int index) {
    return labels.get(index);
  }

  /** Returns a value as a number, or NaN if it is none. */
  public double value(int index) {
    return number(label(index));
  }

  public Source source(int index) {
    return source.with(List.of(name + " = " + label(index)));
  }

  /** Solves one point. Bad input or a cancel is that point's failure, and costs no other. */
  public SweepPoint solve(int index, RunListener listener) {
    try {
      return new SweepPoint(
          label(index), value(index), Equations.solve(source(index), listener), null);
    } catch (InvalidInputException refused) {
      String errors =
          refused.diagnostics().stream()
              .filter(diagnostic -> diagnostic.severity() == Severity.ERROR)
              .map(Diagnostic::message)
              .collect(Collectors.joining(" "));
      return new SweepPoint(label(index), value(index), null, errors);
    } catch (CancellationException cancelled) {
      return new SweepPoint(
          label(index), value(index), null, "Cancelled before there was a result.");
    }
  }

  static double number(String label) {
    Program program = Program.parse("value = " + label);
    return program.isConstant("value")
        ? new Collector()
            .attempt(
                () ->
                    new Model(program, Path.of(""), () -> false)
                        .number(program.definitions().get(0).body()))
            .orElse(Double.NaN)
        : Double.NaN;
  }
}
