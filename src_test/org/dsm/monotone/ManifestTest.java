package org.dsm.monotone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.dsm.monotone.report.Product;
import org.junit.jupiter.api.Test;

/** The bundle's manifest agrees with the code. */
class ManifestTest {
  private static final Path SOURCES = Path.of("src");

  @Test
  void exportsTheApiAndMarksEveryOtherPackageInternal() throws IOException {
    List<String> expected =
        packages().stream()
            .map(folder -> SOURCES.relativize(folder).toString().replaceAll("[/\\\\]", "."))
            .map(
                name ->
                    name
                        + (name.equals("org.dsm.monotone.api")
                            ? ";version=\"" + Product.VERSION + "\""
                            : ";x-internal:=true"))
            .sorted()
            .toList();
    assertEquals(expected, Stream.of(header("Export-Package").split(",", -1)).sorted().toList());
  }

  @Test
  void hasTheVersionThatReportsName() throws IOException {
    assertEquals(Product.VERSION + ".qualifier", header("Bundle-Version"));
  }

  @Test
  void everyPackageIsNonNullByDefault() throws IOException {
    for (Path folder : packages()) {
      String info = Files.readString(folder.resolve("package-info.java"));
      assertTrue(info.contains("@NullMarked"), folder::toString);
    }
  }

  private static List<Path> packages() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES)) {
      return files
          .filter(file -> file.toString().endsWith(".java"))
          .map(Path::getParent)
          .distinct()
          .toList();
    }
  }

  private static String header(String name) throws IOException {
    try (InputStream in = Files.newInputStream(Path.of("META-INF/MANIFEST.MF"))) {
      return new Manifest(in).getMainAttributes().getValue(name);
    }
  }
}
