package org.dsm.monotone.data.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.Reading;
import org.dsm.monotone.data.Remedy;
import org.dsm.monotone.data.Request;
import org.dsm.monotone.data.Selection;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Cells;
import org.dsm.monotone.data.table.Selector;
import org.dsm.monotone.data.table.Table;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;

/** Picks among the arrays of a file, as columns are picked in a table. */
public final class Variables {
  private static final int MOST_REMEDIES = 6;

  /** Makes something of the arrays of a file, while that is open. */
  public interface Use<T> {
    T of(Variables variables) throws IOException, DataException;
  }

  private final DataFile file;
  private final List<Variable> all;

  Variables(DataFile file, List<Variable> all) throws DataException {
    if (all.isEmpty()) {
      throw file.error("it holds no array of numbers. Save the data as plain vectors or matrices.");
    }
    this.file = file;
    this.all = all;
  }

  static void checkCount(DataFile file, int count) throws DataException {
    if (count > Limits.VARIABLES) {
      throw file.tooLarge(
          "it passes the limit of " + Words.count(Limits.VARIABLES, "variable") + ".");
    }
  }

  /** Returns the arrays of one group or struct, or one array. */
  public Variables within(@Nullable Selector block) throws DataException {
    if (block == null) {
      return this;
    }
    String name = block.name();
    List<Variable> found =
        name == null
            ? all.stream().skip(block.number() - 1L).limit(1).toList()
            : all.stream().filter(v -> v.path().startsWith(slashed(name) + "/")).toList();
    found = found.isEmpty() && name != null ? named(name) : found;
    if (found.isEmpty()) {
      throw ask("block", "it has no such group or array.", all);
    }
    return new Variables(file, found);
  }

  /** Returns the vectors of the commonest length side by side, or else the only array. */
  public Table overview() throws IOException, DataException {
    List<Variable> arrays = arrays();
    List<Variable> vectors =
        arrays.stream()
            .filter(Variable::isVector)
            .collect(Collectors.groupingBy(Variable::size, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparing(List::size))
            .orElse(List.of());
    if (vectors.size() > 1) {
      return sideBySide(vectors);
    }
    if (arrays.size() > 1) {
      throw ask("block", "it is not clear which array is meant.", arrays);
    }
    return arrays.get(0).table(file);
  }

  /**
   * Returns the array that is asked for. A vector has those of its coordinates beside it.
   *
   * @param names of the definition that reads it, which is the default, and then of the coordinates
   */
  public Selection select(Request request, List<String> names) throws IOException, DataException {
    Variable chosen = chosen(request, names);
    boolean byName = request.options().get("column") instanceof String;
    if (!chosen.isVector() || names.isEmpty() || chosen.size() == 0) {
      return new Selection(chosen.table(file), byName ? request.without("column") : request);
    }
    List<Variable> columns = new ArrayList<>();
    Request placed = request;
    if (request.options().get("nodes") instanceof String nodes) {
      Variable arguments = one("nodes", nodes);
      if (!arguments.isVector() || arguments.size() != chosen.size()) {
        throw file.error(arguments.claim() + ", but " + chosen.claim() + ".");
      }
      columns.add(arguments);
      placed = placed.with("nodes", 1.0);
    }
    all.stream()
        .filter(v -> !v.equals(chosen) && v.group().equals(chosen.group()))
        .filter(v -> names.lastIndexOf(v.name()) > 0 && v.isVector() && v.size() == chosen.size())
        .forEach(columns::add);
    columns.add(chosen);
    boolean byNumber = !byName && request.options().containsKey("column");
    return new Selection(
        sideBySide(columns), byNumber ? placed : placed.with("column", (double) columns.size()));
  }

  /** Returns whether the array that is asked for is complex; or any, if it is not clear which. */
  public boolean isComplex(Request request, List<String> names) {
    try {
      return chosen(request, names).imaginary() != null;
    } catch (DataException unclear) {
      return all.stream().anyMatch(variable -> variable.imaginary() != null);
    }
  }

  /** Returns the matrix that is asked for, if it is stored as a sparse one. */
  public Optional<Reading<DMatrix>> sparse(Request request) throws IOException, DataException {
    Variable chosen = chosen(request, List.of());
    Variable.Entries entries = chosen.sparse();
    return entries == null
        ? Optional.empty()
        : Optional.of(new Reading<>(entries.read(), "Sparse: " + chosen.claim() + "."));
  }

  private Variable chosen(Request request, List<String> names) throws DataException {
    if (request.options().get("column") instanceof String name) {
      return one("column", name);
    }
    List<Variable> own = all.stream().filter(v -> names.indexOf(v.name()) == 0).toList();
    List<Variable> others = arrays().stream().filter(v -> !names.contains(v.name())).toList();
    List<Variable> left = !own.isEmpty() ? own : others.isEmpty() ? arrays() : others;
    if (left.size() > 1) {
      boolean byNumber = request.options().containsKey("column");
      throw ask(byNumber ? "block" : "column", "it is not clear which array is meant.", left);
    }
    return left.get(0);
  }

  /** Returns all but single numbers, unless there is nothing else. */
  private List<Variable> arrays() {
    List<Variable> arrays = all.stream().filter(variable -> variable.size() > 1).toList();
    return arrays.isEmpty() ? all : arrays;
  }

  private Variable one(String option, String name) throws DataException {
    List<Variable> found = named(name);
    if (found.size() != 1) {
      throw found.isEmpty()
          ? ask(option, "it has no array of numbers named " + Words.quote(name) + ".", all)
          : ask(option, "several arrays are named " + Words.quote(name) + ".", found);
    }
    return found.get(0);
  }

  /** Finds a name as a whole path, or else as the end of one. Case counts, as it does in code. */
  private List<Variable> named(String name) {
    List<Variable> whole =
        all.stream().filter(v -> v.path().equals(name) || v.path().equals(slashed(name))).toList();
    return whole.isEmpty()
        ? all.stream().filter(v -> v.path().endsWith("/" + name)).toList()
        : whole;
  }

  /** MATLAB writes a point before a struct's field, and HDF5 a slash before a path. */
  private static String slashed(String name) {
    return name.replace('.', '/').replaceAll("^/|/$", "");
  }

  private Table sideBySide(List<Variable> vectors) throws IOException, DataException {
    Variable last = vectors.get(vectors.size() - 1);
    int width = vectors.size();
    file.reserve(
        last.size() * width,
        vectors.stream().mapToInt(Variable::bytesEach).max().orElseThrow(),
        last.claim());
    Cells cells = Cells.zeros(file, (int) last.size(), width);
    for (int i = 0; i < width; i++) {
      int column = i;
      vectors.get(i).copy(file, cells, row -> row * width + column);
    }
    List<String> paths = vectors.stream().map(this::shortestName).toList();
    List<String> names = vectors.stream().map(Variable::name).toList();
    return Table.of(file, cells, List.of(paths, names), last.kind() + (width > 1 ? "s" : ""));
  }

  private String shortestName(Variable variable) {
    return named(variable.name()).equals(List.of(variable)) ? variable.name() : variable.path();
  }

  private DataException ask(String option, String cause, List<Variable> choices) {
    List<String> names = choices.stream().limit(2 * MOST_REMEDIES).map(this::shortestName).toList();
    return file.error(
        cause + " Choose among " + Words.list(names) + " with " + option + " = ….",
        names.stream()
            .filter(name -> name.matches("[^\"“”„\\p{Cc}]+"))
            .limit(MOST_REMEDIES)
            .map(name -> Remedy.of(option, name))
            .toArray(Remedy[]::new));
  }
}
