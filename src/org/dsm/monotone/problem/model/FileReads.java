package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.data.Curve;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Reading;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.operator.formula.RealFunction;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.ejml.data.DMatrix;

/**
 * Reads the data files that calls name, and turns what goes wrong into located errors with fixes.
 */
final class FileReads {
  private interface Read<T> {
    Reading<T> from(Request request) throws DataException;
  }

  private final Program program;
  private final Model model;
  private final DataFiles files;
  private final Map<Span, Term> fields = new HashMap<>();
  private final Map<Span, String> descriptions = new LinkedHashMap<>();

  FileReads(Program program, Model model, DataFiles files) {
    this.program = program;
    this.model = model;
    this.files = files;
  }

  Term field(Expr.Call call) {
    Term field = fields.get(call.span());
    if (field == null) {
      Grid grid = model.grid();
      String name = model.nameAt(call.span());
      field =
          Terms.sample(
              new Field.Data(name, grid, read(call, request -> files.values(request, name, grid))));
      fields.put(call.span(), field);
    }
    return field;
  }

  double[] nodes(Expr.Call call, String coordinate) {
    return read(call, request -> files.nodes(request, coordinate));
  }

  RealFunction table(Expr.Call call) {
    Curve curve = read(call, files::curve);
    return RealFunction.through(
        model.nameAt(call.span()), Axis.uneven("s", curve.nodes()), curve.values());
  }

  DMatrix matrix(Expr.Call call) {
    return read(call, files::matrix);
  }

  /** Returns how the files named within a span were read. */
  List<String> descriptions(Span within) {
    return descriptions.entrySet().stream()
        .filter(
            read -> read.getKey().start() >= within.start() && read.getKey().end() <= within.end())
        .map(Map.Entry::getValue)
        .toList();
  }

  private <T> T read(Expr.Call call, Read<T> read) {
    Arguments arguments = arguments(call);
    Map<String, Object> options = new HashMap<>();
    arguments.byName().forEach((name, expr) -> options.put(name, option(expr)));
    if (!(options.remove("path") instanceof String path)) {
      throw new InvalidInputException(
          Code.WRONG_KIND, arguments.get("path").span(), "A path in quotes is needed here.");
    }
    try {
      Reading<T> reading = read.from(new Request(path, options));
      descriptions.put(call.span(), reading.description());
      reading
          .warnings()
          .forEach(text -> model.warn(Diagnostic.of(Code.DATA_ASSUMPTION, call.span(), text)));
      return reading.value();
    } catch (DataException problem) {
      throw new InvalidInputException(
          List.of(
              new Diagnostic(
                  code(problem), call.span(), problem.getMessage(), fixes(problem, call))));
    }
  }

  private Arguments arguments(Expr.Call call) {
    return new Arguments(program.builtin(call.callee()).orElseThrow(), call);
  }

  private Object option(Expr expr) {
    if (Trees.nodes(expr).stream()
        .anyMatch(
            part ->
                program
                    .referenceAt(part.span().start())
                    .filter(name -> name.name().equals(part) && name.isLocal())
                    .isPresent())) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          expr.span(),
          "Which file is read, and how, cannot depend on a parameter or a variable.");
    }
    return model.meanings().value(expr, Map.of()) instanceof Value.Words words
        ? words.text()
        : model.number(expr);
  }

  private static Code code(DataException problem) {
    return switch (problem.kind()) {
      case BROKEN -> Code.DATA_FILE;
      case SIZE_MISMATCH -> Code.SIZE_MISMATCH;
      case GRID_MISMATCH -> Code.GRID_MISMATCH;
      case TOO_LARGE -> Code.TOO_LARGE;
    };
  }

  private List<Fix> fixes(DataException problem, Expr.Call call) {
    Arguments arguments = arguments(call);
    List<Fix> fixes = new ArrayList<>();
    List<Definition> coordinates = model.coordinates().definitions();
    if (problem.nodesColumn().isPresent() && coordinates.size() == 1) {
      StringBuilder file =
          new StringBuilder("nodes(file(" + program.textOf(arguments.get("path").span()));
      file.append(", column = ").append(problem.nodesColumn().get());
      arguments
          .byName()
          .forEach(
              (name, expr) -> {
                if (!name.equals("path") && !name.equals("column")) {
                  file.append(", ").append(name).append(" = ").append(program.textOf(expr.span()));
                }
              });
      fixes.add(
          Fix.replace(
              "Take the nodes from the file", coordinates.get(0).body().span(), file + "))"));
    }
    int end = call.arguments().get(call.arguments().size() - 1).value().span().end();
    for (Remedy remedy : problem.remedies()) {
      String setting = remedy.option() + " = " + remedy.literal();
      fixes.add(
          arguments.has(remedy.option())
              ? Fix.replace(
                  "Set " + setting, arguments.get(remedy.option()).span(), remedy.literal())
              : Fix.replace("Add " + setting, Span.at(end), ", " + setting));
    }
    return fixes;
  }
}
