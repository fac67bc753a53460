package org.dsm.monotone.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import org.apache.commons.numbers.gamma.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** In a small heap, the costliest texts parse up to the limit, and are refused past it. */
class LongTextTest {
  /** Runs in a JVM of its own, and exits with an error if a text is judged wrongly. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      int limit = Limits.textLength();
      for (String unit : List.of("u+", "u,", "a=b\n", "a\n", "$ ", "f(", "1 ", "a;")) {
        String text = ("F(u)=[" + unit.repeat(limit)).substring(0, limit);
        if (isTooLong(text) || !isTooLong(text + " ")) {
          throw new AssertionError(unit);
        }
      }
    }

    private static boolean isTooLong(String text) {
      return Program.parse(text).diagnostics().get(0).message().contains("in this much memory");
    }
  }

  @Test
  @Timeout(300)
  void noTextExhaustsTheHeap(@TempDir Path directory) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path output = directory.resolve("output.txt");
    Process process =
        new ProcessBuilder(java, "-Xmx32m", "-cp", classPath(), Child.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertTrue(process.waitFor(4, TimeUnit.MINUTES), "it hangs");
      assertEquals(0, process.exitValue(), Files.readString(output));
    } finally {
      process.destroyForcibly();
    }
  }

  private static String classPath() throws URISyntaxException {
    StringJoiner path = new StringJoiner(File.pathSeparator);
    for (Class<?> type : List.of(Child.class, Program.class, Erf.class)) {
      path.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    return path.toString();
  }
}
