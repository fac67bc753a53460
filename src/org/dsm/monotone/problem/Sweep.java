package org.dsm.monotone.problem;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dsm.monotone.data.SharedFiles;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Lexer;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.operator.assembly.SharedForms;
import org.dsm.monotone.problem.model.Each;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.model.SharedWork;
import org.dsm.monotone.problem.settings.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Several runs of one operator file: under each of several values of one name, or, as a series, on
 * each data set that its {@code each} names. Threads may share it.
 */
public final class Sweep {
  /**
   * One of the runs.
   *
   * @param label a value as the user wrote it, or a data set's name
   * @param value the run's own number, or NaN
   * @param fault why it cannot be solved, if that is plain already
   */
  public record Member(String label, double value, Source source, @Nullable Diagnostic fault) {}

  /** Takes the runs as their turn comes, on several threads at once. */
  public interface Runner {
    /** Is asked often, about all of the runs. */
    boolean isCancelled();

    /** Solves one run by calling the solver, which throws as {@link Equations#solve} does. */
    void run(int index, Function<RunListener, Result> solver);

    /** Tells of work that comes before the runs. */
    default void preparing(String activity) {}
  }

  private final String name;
  private final List<Member> members;
  private final @Nullable Series series;

  private Sweep(String name, List<Member> members, @Nullable Series series) {
    this.name = name;
    this.members = members;
    this.series = series;
  }

  /** Returns a sweep whose texts are known, such as one that was solved before. */
  public static Sweep of(String name, List<Member> members) {
    return new Sweep(name, List.copyOf(members), null);
  }

  /**
   * Plans the series of a file with {@code each} in it. That lists folders and reads headings.
   *
   * @throws InvalidInputException if it is one, but has errors that no data set would escape
   */
  public static Optional<Sweep> series(Source source, BooleanSupplier cancelled) {
    return Series.in(source, cancelled)
        .map(
            series ->
                new Sweep(
                    series.name(),
                    IntStream.range(0, series.size()).mapToObj(series::member).toList(),
                    series));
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
    String head = program.textOf(new Span(definition.span().start(), list.span().start()));
    String variable = head.substring(0, head.lastIndexOf('=')).strip();
    List<Member> members =
        list.items().stream()
            .map(item -> program.textOf(item.span()))
            .map(
                label ->
                    new Member(
                        label, number(label), source.with(List.of(variable + " = " + label)), null))
            .toList();
    Program first = Program.parse(members.get(0).source().text());
    if (!matters(first, name)) {
      throw new InvalidInputException(
          Code.MISSING_DEFINITION,
          whole,
          (file.definition(name).isEmpty() ? "The file has no '" : "Nothing in the file uses '")
              + name
              + "', so varying it would change nothing.");
    } else if (!Each.callsIn(first).isEmpty()) {
      throw new InvalidInputException(
          Code.UNSUPPORTED,
          whole,
          "The file is a series. To sweep one of its data sets, put that in the place of each(…).");
    }
    return of(variable, members);
  }

  /** Returns whether a defined name has a meaning of its own, or is used by one that has. */
  static boolean matters(Program program, String name) {
    return program.hasErrors()
        || usedBy(
                program,
                root ->
                    Builtins.setting(root.name().id()).isPresent()
                        || program.introduces(root) != Introduction.NOTHING,
                any -> true)
            .contains(name);
  }

  /** Returns some definitions and all that they use, however indirectly, through certain ones. */
  private static Set<String> usedBy(
      Program program, Predicate<Definition> isRoot, Predicate<Definition> isFollowed) {
    Set<String> used = new HashSet<>();
    List<Definition> order = program.dependencyOrder();
    order.stream().filter(isRoot).forEach(root -> used.add(root.name().id()));
    for (int i = order.size() - 1; i >= 0; i--) {
      if (used.contains(order.get(i).name().id()) && isFollowed.test(order.get(i))) {
        Lexer.tokens(program.text(), order.get(i).body().span()).stream()
            .flatMap(token -> program.referenceAt(token.start()).stream())
            .filter(reference -> reference.role() == Reference.Role.DEFINITION)
            .forEach(reference -> used.add(reference.name().id()));
      }
    }
    return used;
  }

  /**
   * Returns whether a name is part of the model in a text: whether F uses it, however indirectly.
   */
  public static boolean variesModel(String text, String name) {
    Program program = Program.parse(text);
    Set<String> used =
        usedBy(
            program,
            root -> root.name().id().equals(Program.OPERATOR),
            other -> !program.namesPlaces(other));
    return used.contains(name) && program.definition(name).filter(program::namesPlaces).isEmpty();
  }

  public String name() {
    return name;
  }

  /** Returns what the members' values are called. */
  public String valueName() {
    return series == null ? name : series.valueName();
  }

  public boolean isSeries() {
    return series != null;
  }

  public List<Member> members() {
    return members;
  }

  /** Returns what a run is called: a data set by its name, and else as a statement. */
  public String title(int index) {
    return (isSeries() ? "" : name + " = ") + members.get(index).label();
  }

  public int size() {
    return members.size();
  }

  /**
   * Solves all runs, and tells the progress by their count. Bad input or a cancel is one point's
   * failure, and costs no other. The results have no draws and no frames, which are their bulk.
   */
  public SweepResult solve(RunListener listener) {
    SweepPoints points = new SweepPoints(this, listener);
    solve(points);
    return new SweepResult(name, points.all(), isSeries(), valueName());
  }

  /** Hands each run to a runner, one on each processor at a time, and waits for all. */
  public void solve(Runner runner) {
    Set<Object> own = series == null ? Set.of() : series.ownValues();
    SharedFiles files =
        new SharedFiles(path -> !own.contains(path) && !isValue(path), runner::isCancelled);
    ThreadLocal<SharedWork> shared =
        ThreadLocal.withInitial(() -> new SharedWork(files, new SharedForms(true)));
    Optional<CommonConstants> common = common(runner, shared);
    inParallel(
        size(),
        index ->
            runner.run(
                index,
                listener -> {
                  Member member = members.get(index);
                  return common
                      .map(
                          known ->
                              known.stated(
                                  solve(known.informed(member, index), listener, shared.get()),
                                  index))
                      .orElseGet(() -> solve(member, listener, shared.get()));
                }));
  }

  private Optional<CommonConstants> common(Runner runner, ThreadLocal<SharedWork> shared) {
    if (series == null || series.common().isEmpty()) {
      return Optional.empty();
    }
    try {
      RunListener quiet = RunListener.until(runner::isCancelled);
      return Optional.of(
          new CommonConstants(
              series.common(),
              members,
              member -> solve(member, quiet, shared.get()),
              runner::preparing));
    } catch (CancellationException cancelled) {
      // Each run still has its turn, and ends as cancelled.
      return Optional.empty();
    }
  }

  private boolean isValue(String path) {
    return series == null && members.stream().anyMatch(member -> member.label().contains(path));
  }

  private Result solve(Member member, RunListener listener, SharedWork shared) {
    if (listener.isCancelled()) {
      throw new CancellationException();
    } else if (member.fault() != null) {
      throw new InvalidInputException(List.of(member.fault()));
    }
    Result result = Equations.solve(member.source(), listener, shared);
    // Draws may apply F, whose forms go on to the next run.
    return result.checked(
        result.assessment().withDraws(null),
        series == null ? result.warnings() : series.relevant(result.source(), result.warnings()),
        result.seconds());
  }

  /** Not the common pool, which the operators use for their own loops. */
  static void inParallel(int count, IntConsumer work) {
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      IntStream.range(0, count)
          .mapToObj(index -> CompletableFuture.runAsync(() -> work.accept(index), pool))
          .toList()
          .forEach(CompletableFuture::join);
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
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
