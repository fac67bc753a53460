package org.dsm.monotone.problem;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.Program;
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
    if (program.introducing(Introduction.COORDINATE).isEmpty()) {
      missing("There is no grid. Say where the unknown lives", grid());
    }
    if (program.definition(Program.OPERATOR).isEmpty()) {
      missing("There is no operator. Write the left side of the equation", "F(u) = u + u^3");
    }
    if (program.definition("f").isEmpty() && program.definition("exact").isEmpty()) {
      missing("There is no data. Give f, or a true solution 'exact' to make it from", "f = 1");
    }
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
