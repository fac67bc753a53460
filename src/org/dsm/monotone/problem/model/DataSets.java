package org.dsm.monotone.problem.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dsm.monotone.data.TextFiles;
import org.dsm.monotone.data.Wildcard;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Heading;
import org.dsm.monotone.data.table.Table;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Trees;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.problem.settings.Collector;

/** Works out the entries of each call of {@code each}: matches, items of a list, or rows. */
public final class DataSets {
  private final Program program;
  private final Model model;
  private final Map<Span, Once<Each>> known = new HashMap<>();

  DataSets(Program program, Model model) {
    this.program = program;
    this.model = model;
  }

  /** Returns the constants that all runs share. A start that is left open is NaN. */
  public List<Constant> common() {
    return model.fitted().common();
  }

  public Each of(Expr.Call call) {
    return known
        .computeIfAbsent(call.span(), span -> new Once<>())
        .get(
            () -> model.located(call.span(), () -> read(call)),
            () -> refusal(call, "each cannot depend on itself."));
  }

  /** Returns what a call stands for in the first run, by which the editor describes the file. */
  Value first(Expr.Call call) {
    Object value = of(call).entries().get(0).value();
    return value instanceof Double number
        ? new Value.Formula(Terms.constant(number))
        : new Value.Words(value.toString());
  }

  private Each read(Expr.Call call) {
    Definition definition = program.definitionAt(call.span().start()).orElseThrow();
    if (!program.isSound(definition.name().id())) {
      throw model.earlierErrors();
    }
    Expr sets = FileUses.resolved(program, call.arguments().get(0).value());
    String name = definition.body().equals(call) ? definition.name().id() : "";
    List<Each.Entry> entries;
    if (sets instanceof Expr.Text pattern) {
      entries = matches(call, pattern.value());
    } else if (sets instanceof Expr.ListOf list) {
      entries = list.items().stream().limit(Each.MOST + 1).map(this::item).toList();
    } else if (model.meanings().value(sets, Map.of()) instanceof Value.File file) {
      entries =
          model.files().entries(file.call(), name).stream()
              .limit(Each.MOST + 1)
              .map(
                  cell ->
                      cell instanceof Double number
                          ? Each.Entry.ofNumber(number)
                          : Each.Entry.ofText(cell.toString(), cell.toString()))
              .toList();
    } else {
      throw refusal(
          call,
          "each takes a pattern such as \"*.csv\", a list such as [1, 2], or file(…, column = …).");
    }
    if (entries.isEmpty()) {
      throw refusal(call, "This list is empty, so there is nothing to solve.");
    } else if (entries.size() > Each.MOST) {
      throw new InvalidInputException(
          Code.TOO_LARGE,
          call.span(),
          "A series has at most "
              + Each.MOST
              + " data sets, and this has more. Solve it in parts.");
    }
    return new Each(
        call,
        name,
        sets instanceof Expr.Text,
        reader(call, "path").isPresent() ? withoutFolder(entries) : entries);
  }

  private Each.Entry item(Expr item) {
    if (Trees.nodes(item).stream()
        .anyMatch(
            node -> program.head(node).filter(b -> b.kind() == Builtin.Kind.SERIES).isPresent())) {
      throw refusal(item, "One each cannot lie in another. Side by side, they go in step.");
    }
    String written = program.textOf(item.span());
    if (FileUses.resolved(program, item) instanceof Expr.Text text) {
      return new Each.Entry(text.value(), written, text.value());
    }
    return new Each.Entry(
        written, written, new Collector().attempt(() -> model.number(item)).orElse(Double.NaN));
  }

  /** Paths in one folder go by the names of their files. */
  private static List<Each.Entry> withoutFolder(List<Each.Entry> entries) {
    String folder = entries.isEmpty() ? "" : Wildcard.fixedFolders(entries.get(0).label());
    return entries.stream()
            .allMatch(entry -> entry.value() instanceof String && entry.label().startsWith(folder))
        ? entries.stream()
            .map(
                entry ->
                    new Each.Entry(
                        entry.label().substring(folder.length()), entry.formula(), entry.value()))
            .toList()
        : entries;
  }

  private List<Each.Entry> matches(Expr.Call call, String pattern) {
    if (reader(call, "path").isPresent()) {
      return files(call, pattern);
    }
    Expr.Call reader =
        reader(call, "column")
            .orElseThrow(
                () ->
                    refusal(
                        call,
                        "A pattern must be used as the path or the column of a data file, as in file(each(\"*.csv\")). For anything else, list the values: each([\"a\", \"b\"])."));
    return headings(call, reader, pattern);
  }

  /** Returns the first reader of a data file that has the call as one of its arguments. */
  private Optional<Expr.Call> reader(Expr.Call call, String parameter) {
    return FileUses.calls(program, Builtin.Kind.DATA)
        .filter(reader -> argument(reader, parameter).filter(call::equals).isPresent())
        .findFirst();
  }

  private Optional<Expr> argument(Expr.Call reader, String parameter) {
    return program
        .head(reader)
        .map(builtin -> builtin.bind(reader).get(parameter))
        .map(given -> FileUses.resolved(program, given));
  }

  private List<Each.Entry> files(Expr.Call call, String pattern) {
    Path directory = model.files().directory();
    List<String> found;
    try {
      found = Wildcard.files(directory, pattern, Each.MOST, model.files().cancelled());
    } catch (IOException e) {
      throw new InvalidInputException(
          Code.DATA_FILE, call.span(), "The files cannot be listed: " + TextFiles.reason(e));
    }
    if (found.isEmpty()) {
      throw new InvalidInputException(
          Code.DATA_FILE,
          call.span(),
          "No file matches " + Words.quote(pattern) + ". Paths start in " + directory + ".");
    }
    String folders = Wildcard.fixedFolders(pattern);
    return found.stream().map(name -> Each.Entry.ofText(name, folders + name)).toList();
  }

  private List<Each.Entry> headings(Expr.Call call, Expr.Call reader, String pattern) {
    if (!program.isSound(program.definitionAt(reader.span().start()).orElseThrow().name().id())) {
      throw model.earlierErrors();
    }
    Table table = model.files().whole(reader);
    Set<Integer> coordinates = coordinates(call, reader);
    Wildcard wildcard = new Wildcard(pattern);
    List<String> names = table.names();
    List<Each.Entry> entries =
        IntStream.range(0, names.size())
            .filter(k -> !names.get(k).isEmpty() && !coordinates.contains(k))
            .filter(
                k ->
                    wildcard.matches(names.get(k)) || wildcard.matches(Heading.of(table, k).name()))
            .limit(Each.MOST + 1)
            .mapToObj(k -> new Each.Entry(names.get(k), table.literal(k), key(table, k)))
            .toList();
    if (entries.isEmpty()) {
      throw new InvalidInputException(
          Code.DATA_FILE,
          call.span(),
          "No heading of %s matches %s. It has %s."
              .formatted(table.file().name(), Words.quote(pattern), table.description()));
    }
    return entries;
  }

  /** A heading that is repeated, or that quotes cannot hold, goes by its column's number. */
  private static Object key(Table table, int column) {
    return table.literal(column).startsWith("\"")
        ? table.header().name(column)
        : (Object) (column + 1.0);
  }

  /** Returns the columns of a reader's table that hold the nodes or the samples, and so no data. */
  private Set<Integer> coordinates(Expr.Call call, Expr.Call reader) {
    Optional<String> path = argument(reader, "path").map(given -> program.textOf(given.span()));
    Optional<String> sheet = argument(reader, "sheet").map(given -> program.textOf(given.span()));
    Set<Integer> columns = new HashSet<>();
    FileUses.calls(program, Builtin.Kind.DATA)
        .filter(other -> argument(other, "path").map(p -> program.textOf(p.span())).equals(path))
        .filter(other -> argument(other, "sheet").map(p -> program.textOf(p.span())).equals(sheet))
        .filter(other -> argument(other, "column").filter(call::equals).isEmpty())
        .forEach(
            other ->
                program
                    .definitionAt(other.span().start())
                    .filter(
                        place -> program.namesPlaces(place) && program.isSound(place.name().id()))
                    .ifPresent(
                        place -> columns.add(model.files().coordinate(other, place.name().id()))));
    return columns;
  }

  private static InvalidInputException refusal(Expr place, String message) {
    return new InvalidInputException(Code.WRONG_KIND, place.span(), message);
  }
}
