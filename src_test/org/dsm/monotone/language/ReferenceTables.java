package org.dsm.monotone.language;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of the language reference. Its main method brings them up to date in place. */
public final class ReferenceTables {
  static final Path PAGE = Path.of("docs", "language.md");

  private ReferenceTables() {}

  public static void main(String[] arguments) throws IOException {
    Files.writeString(PAGE, update(Files.readString(PAGE)));
  }

  /** Returns the page with fresh rows under each table's heading. */
  static String update(String page) {
    Map<String, Stream<String>> tables = new LinkedHashMap<>();
    tables.put("| Constant |", withExamples(Builtin.Kind.CONSTANT));
    tables.put("| Function |", ofKind(Builtin.Kind.FUNCTION).map(ReferenceTables::function));
    tables.put("| Grid |", withExamples(Builtin.Kind.GRID));
    tables.put(
        "| Measurement |",
        Stream.of(
                Builtin.Kind.SAMPLES,
                Builtin.Kind.RECORD,
                Builtin.Kind.UNKNOWN,
                Builtin.Kind.REPORT)
            .flatMap(ReferenceTables::withExamples));
    tables.put("| Term |", withExamples(Builtin.Kind.OPERATOR));
    tables.put("| Reader |", withExamples(Builtin.Kind.DATA));
    tables.put("| Series |", withExamples(Builtin.Kind.SERIES));
    tables.put("| Name |", withExamples(Builtin.Kind.SETTING));
    tables.put(
        "| Option |",
        ofKind(Builtin.Kind.OPTION).map(b -> row(usages(b), code(b.settings()), meaning(b))));
    tables.put("| Argument |", arguments());
    tables.put(
        "| Code |",
        Stream.of(Code.values())
            .map(
                c ->
                    row(
                        code(List.of(c.id())),
                        c.severity().name().toLowerCase(Locale.ROOT),
                        c.summary())));
    String result = page;
    for (Map.Entry<String, Stream<String>> table : tables.entrySet()) {
      Matcher place =
          Pattern.compile("(?m)^" + Pattern.quote(table.getKey()) + ".*\n.*\n((?:\\|.*\n)*)")
              .matcher(result);
      assertTrue(place.find(), table.getKey());
      String rows = table.getValue().collect(Collectors.joining());
      result = result.substring(0, place.start(1)) + rows + result.substring(place.end(1));
    }
    return result;
  }

  private static Stream<Builtin> ofKind(Builtin.Kind kind) {
    return Builtins.all().stream().filter(builtin -> builtin.kind() == kind);
  }

  private static Stream<String> withExamples(Builtin.Kind kind) {
    return ofKind(kind).map(b -> row(usages(b), meaning(b), code(List.of(b.example()))));
  }

  private static String function(Builtin builtin) {
    Pointwise pointwise = builtin.pointwise();
    String derivative =
        pointwise == null
            ? builtin.parameters().size() == 1 ? "That of its parts" : "That of the value chosen"
            : pointwise.hasDerivative() ? code(List.of(pointwise.derivativeFormula())) : "None";
    return row(usages(builtin), meaning(builtin), derivative);
  }

  private static Stream<String> arguments() {
    Map<Parameter, List<String>> takers = new LinkedHashMap<>();
    for (Builtin option : ofKind(Builtin.Kind.OPTION).toList()) {
      option
          .parameters()
          .forEach(p -> takers.computeIfAbsent(p, k -> new ArrayList<>()).add(option.name()));
    }
    return takers.entrySet().stream()
        .map(e -> row(code(List.of(e.getKey().name())), code(e.getValue()), e.getKey().meaning()));
  }

  private static String usages(Builtin builtin) {
    return code(Stream.concat(builtin.usages().stream(), builtin.aliases().stream()).toList());
  }

  private static String meaning(Builtin builtin) {
    return builtin.meaning()
        + (builtin.formula().isEmpty() ? "" : " " + code(List.of(builtin.formula())));
  }

  private static String code(List<String> words) {
    return words.stream().collect(Collectors.joining("`, `", "`", "`"));
  }

  private static String row(String... cells) {
    return Stream.of(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
