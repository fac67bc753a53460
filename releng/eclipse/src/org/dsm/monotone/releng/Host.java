package org.dsm.monotone.releng;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** This machine: its platform in Eclipse's words, its processes and its files. */
final class Host {
  static final boolean MAC = System.getProperty("os.name").startsWith("Mac");
  static final String OS = MAC ? "macosx" : "linux";
  static final String WINDOW_SYSTEM = MAC ? "cocoa" : "gtk";
  static final String ARCH = System.getProperty("os.arch").replace("amd64", "x86_64");
  static final String PLATFORM = String.join(".", WINDOW_SYSTEM, OS, ARCH);
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private Host() {}

  /** Returns a command's output, or throws with it if the command fails. */
  static String run(List<?> command) throws IOException {
    ProcessBuilder builder = process(command).redirectErrorStream(true);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(output + "This failed: " + String.join(" ", builder.command()));
    }
    return output;
  }

  static ProcessBuilder process(List<?> command) {
    return new ProcessBuilder(command.stream().map(String::valueOf).toList());
  }

  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      try (Stream<Path> files = Files.walk(tree)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
