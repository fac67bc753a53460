package org.dsm.monotone.uitests;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Files as the first release saved them in a workspace. They never change. */
public final class Released {
  private static final List<String> RUNS =
      List.of(
          "1798107136824000",
          "1798107270419000",
          "1798107270425000",
          "1798107358616000",
          "1798107723669000",
          "1798108167600000",
          "1798108390599000");

  private Released() {}

  /** Returns null if there is no such file. */
  public static InputStream open(String name) {
    return Released.class.getResourceAsStream("released/" + name);
  }

  public static void copyRuns(Path folder) throws IOException {
    for (String id : RUNS) {
      for (String name : List.of(id + ".run", id + ".arrays")) {
        try (InputStream in = open(name)) {
          // Bad input has no arrays.
          if (in != null) {
            Files.copy(in, folder.resolve(name));
          }
        }
      }
    }
  }
}
