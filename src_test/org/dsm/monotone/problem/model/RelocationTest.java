package org.dsm.monotone.problem.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.dsm.monotone.language.Fix;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelocationTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "f = file('logs/a.csv') | logs/a.csv | logs/b c.csv | f = file(\"logs/b c.csv\")",
        "p = 'logs\\a.csv';f = file(p) + file(p) | logs | old/logs | p = \"old/logs/a.csv\";f = file(p) + file(p)",
        "p = each('logs/*.csv');f = file(p) | logs | runs | p = each(\"runs/*.csv\");f = file(p)",
        "f = file('logs/a.csv', column = 'logs') | a.meq | deep/a.meq | f = file(\"../logs/a.csv\", column = 'logs')",
        "f = file('logs/a.csv') | '' | ../other | f = file('logs/a.csv')",
        "f = file('logs/a.csv') | logs/a.cs | logs/b.cs | f = file('logs/a.csv')"
      })
  void pathsFollowTheirFiles(String lines, String from, String to, String expected)
      throws IOException {
    Files.writeString(Files.createDirectory(root.resolve("logs")).resolve("a.csv"), "1\n");
    String text = lines.replace(';', '\n');
    Relocation move = new Relocation(Map.of(root.resolve(from), root.resolve(to).normalize()));
    assertEquals(
        expected,
        new Fix("", move.editsOf(root.resolve("a.meq"), text)).applyTo(text).replace('\n', ';'));
  }
}
