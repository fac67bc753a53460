package org.dsm.monotone.ui.wizard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.problem.Equations;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.RunListener;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.solver.Status;

/** What the wizard writes for a file if the user changes nothing but some numbers. */
record Written(
    Draft draft,
    Recipe recipe,
    Map<String, Double> typed,
    Set<String> alsoFitted,
    String response) {
  static Written of(Path data, String model, Map<String, Double> typed) throws DataException {
    return new Written(
        Draft.read(data, List.of(), () -> false), recipe(model), typed, Set.of(), "");
  }

  static List<Recipe> recipes() {
    try (Stream<Path> files = Files.list(Path.of("models"))) {
      List<Recipe> all = new ArrayList<>();
      for (Path file : files.sorted().toList()) {
        all.add(Recipe.parse(file.getFileName().toString(), Files.readString(file)));
      }
      return all;
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  static Recipe recipe(String id) {
    return recipes().stream().filter(recipe -> recipe.id().equals(id)).findFirst().orElseThrow();
  }

  static String suggested(Draft draft) {
    return Suggestion.of(draft, recipes().stream().filter(recipe -> recipe.canTake(draft)).toList())
        .model();
  }

  /** Saves columns at some places, with seeded noise. */
  static Path table(
      Path file, String header, double[] places, double sigma, DoubleUnaryOperator... columns)
      throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder(header + "\n");
    for (double place : places) {
      text.append(place);
      for (DoubleUnaryOperator column : columns) {
        text.append(',').append(column.applyAsDouble(place) + sigma * random.nextGaussian());
      }
      text.append('\n');
    }
    return Files.writeString(file, text);
  }

  static double[] even(double first, double last, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> first + (last - first) * i / (count - 1))
        .toArray();
  }

  Written fitting(String... names) {
    return new Written(draft, recipe, typed, Set.of(names), response);
  }

  Written withResponse(String path) {
    return new Written(draft, recipe, typed, alsoFitted, path);
  }

  String text() {
    Map<String, Double> numbers = new HashMap<>(typed);
    Set<String> fitted = new HashSet<>(alsoFitted);
    List<Blank> blanks = Blank.of(recipe, draft);
    for (Blank blank : blanks) {
      if (numbers.putIfAbsent(blank.name(), blank.preset()) == null
          && blank.fitting() == Blank.Fitting.USUAL) {
        fitted.add(blank.name());
      }
    }
    Answers answers =
        new Answers(
            numbers, fitted, draft.otherColumns().stream().findFirst().orElse(-1), response);
    assertEquals(null, draft.problem());
    assertEquals(Optional.empty(), answers.firstOpen(blanks));
    assertEquals(null, answers.conflict(recipe, draft));
    return new OperatorText(recipe, draft, answers, draft.data().getFileName().toString()).text();
  }

  /** Solves the file, which must converge with no warning. */
  Result solved() {
    Result result =
        Equations.solve(
            new Source("a.meq", draft.data().getParent(), text()), new RunListener() {});
    assertEquals(Status.CONVERGED, result.status(), text() + result.message());
    assertEquals(
        List.of(),
        result.warnings().stream().filter(warning -> warning.code() != Code.NOT_MONOTONE).toList(),
        text());
    return result;
  }
}
