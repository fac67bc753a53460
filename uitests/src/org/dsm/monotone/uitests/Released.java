package org.dsm.monotone.uitests;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Files as earlier versions saved them in a workspace. They never change. */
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

  /** Copies the runs of the second format, as if their files lay in another folder. */
  public static void copySecondRuns(Path folder, Path files) throws IOException {
    for (String id :
        List.of(
            "1798712184272000",
            "1798712213016000",
            "1798712213016001",
            "1798712213016002",
            "1798712245370000",
            "1798712312236000")) {
      Files.write(folder.resolve(id + ".arrays"), ofSecond(id + ".arrays"));
      Files.writeString(
          folder.resolve(id + ".run"),
          new String(ofSecond(id + ".run"), StandardCharsets.ISO_8859_1)
              .replace(
                  "/home/user/workspace/Monotone Examples", files.toString().replace('\\', '/')),
          StandardCharsets.ISO_8859_1);
    }
  }

  public static byte[] ofSecond(String name) throws IOException {
    try (InputStream in = open("version-2/" + name)) {
      return in.readAllBytes();
    }
  }
}
