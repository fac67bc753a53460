package org.dsm.monotone.problem;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.settings.Collector;

/** Names the grid, operator or data that a file lacks, each with a line that suits the rest. */
final class MissingDefinitions {
  /** A line with one of these errors may be the missing definition. */
  private static final Set<Code> UNREAD =
      Set.of(Code.SYNTAX, Code.FOREIGN_SYNTAX, Code.PARAMETERS, Code.TOO_LARGE);

  private final Program program;
  private final Model model;
  private final Collector collector;

  private MissingDefinitions(Program program, Model model, Collector collector) {
    this.program = program;
    this.model = model;
    this.collector = collector;
  }

  static void report(Program program, Model model, Collector collector) {
    if (program.diagnostics().stream().noneMatch(found -> UNREAD.contains(found.code()))) {
      new MissingDefinitions(program, model, collector).report();
    }
  }

  private void report() {
    if (!model.hasFunction()) {
      reportForFit();
      return;
    }
    if (program.introducing(Introduction.COORDINATE).isEmpty() && !reportIdleUnknown()) {
      missing("There is no grid. Say where the unknown lives", grid());
    }
    if (program.definition(Program.OPERATOR).isEmpty()) {
      missing("There is no operator. Write the left side of the equation", "F(u) = u + u^3");
    }
    if (program.definition("f").isEmpty() && program.definition("exact").isEmpty()) {
      missing("There is no data. Give f, or a true solution 'exact' to make it from", "f = 1");
    }
  }

  private void reportForFit() {
    if (program.introducing(Introduction.SAMPLES).isEmpty()) {
      String values = dataPath().map(path -> "file(" + path + ", column = 1)").orElse("[1, 2, 3]");
      missing(
          "There are no samples. Say where the data was measured",
          unused("x", "t", "position") + " = samples(" + values + ")");
    }
    if (program.definition("f").isEmpty()) {
      missing("There is no data. Give the measured values", "f = file(\"data.csv\")");
    }
  }

  /** With constants, an F that never uses its parameters is meant as a fit of those alone. */
  private boolean reportIdleUnknown() {
    Definition operator = program.definition(Program.OPERATOR).orElse(null);
    if (operator == null
        || operator.parameters().isEmpty()
        || program.introducing(Introduction.UNKNOWN_CONSTANT).isEmpty()
        || program.references().stream()
            .anyMatch(
                use ->
                    use.role() == Reference.Role.UNKNOWN
                        && !use.isDeclaration()
                        && program.definition(use.name().id()).isEmpty())) {
      return false;
    }
    Span head = new Span(operator.span().start(), operator.body().span().start());
    collector.add(
        Code.PARAMETERS,
        operator.name().span(),
        "There is no unknown function here. A fit of constants alone is written F = formula.",
        Fix.replace("Change to F =", head, "F = "));
    return true;
  }

  private String grid() {
    if (!program.introducing(Introduction.SAMPLES).isEmpty()) {
      return unused("x", "s", "position") + " = grid(0, 1, 100)";
    }
    Optional<Expr.ListOf> list =
        program.definitions().stream()
            .map(Definition::body)
            .flatMap(body -> body instanceof Expr.ListOf items ? Stream.of(items) : Stream.empty())
            .findFirst();
    if (list.isPresent()) {
      return unused("i", "j", "row") + " = index(" + list.get().items().size() + ")";
    }
    String nodes =
        dataPath().map(path -> "nodes(file(" + path + ", column = 1))").orElse("grid(0, 1, 100)");
    return unused("x", "t", "position") + " = " + nodes;
  }

  private Optional<String> dataPath() {
    return program
        .definition("f")
        .map(Definition::body)
        .map(
            body ->
                body instanceof Expr.Call call
                        && call.callee().id().equals("file")
                        && !call.arguments().isEmpty()
                    ? program.textOf(call.arguments().get(0).value().span())
                    : null);
  }

  private String unused(String... names) {
    List<String> unknowns =
        program.definition(Program.OPERATOR).stream()
            .flatMap(operator -> operator.parameters().stream())
            .map(Expr.Name::id)
            .toList();
    return Stream.of(names)
        .filter(name -> program.definition(name).isEmpty() && !unknowns.contains(name))
        .findFirst()
        .orElse("node");
  }

  private void missing(String message, String example) {
    Span place = program.definition(Program.OPERATOR).map(f -> f.name().span()).orElse(Span.at(0));
    collector.add(
        Code.MISSING_DEFINITION,
        place,
        message + ", such as " + example + ".",
        model.adding(example));
  }
}
