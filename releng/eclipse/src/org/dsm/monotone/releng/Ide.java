package org.dsm.monotone.releng;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The second half of {@code ./meq ide}: brings its Eclipse up to date, and starts it. */
public final class Ide {
  private static final Set<Integer> RESTART_STATUSES = Set.of(23, 24);
  private static final int JAVA_FOR_NEWEST = 25;

  private Ide() {}

  /** Takes the checkout, the target file's name, a file or nothing, and options for Java. */
  public static void main(String[] args) {
    Path checkout = Path.of(args[0]);
    String release = args[1];
    String file = args[2].isEmpty() ? "" : Path.of(args[2]).toAbsolutePath().normalize().toString();
    List<String> javaOptions = List.of(args).subList(3, args.length);
    try {
      if (release.equals("newest") && Runtime.version().feature() < JAVA_FOR_NEWEST) {
        throw new IOException("The newest Eclipse needs JAVA_HOME set to Java 25 or later.");
      }
      Path folder = Files.createDirectories(checkout.resolve(".ide").resolve(release));
      Eclipse eclipse = prepare(checkout, release, folder);
      System.err.println("Starting Eclipse ...");
      System.exit(run(eclipse.workbench(folder.resolve("workspace"), file, javaOptions)));
    } catch (IOException e) {
      System.err.println("meq: " + e.getMessage());
      System.exit(2);
    }
  }

  private static Eclipse prepare(Path checkout, String release, Path folder) throws IOException {
    Eclipse eclipse = new Eclipse(folder.resolve("eclipse"));
    Path targetFile = checkout.resolve("releng").resolve(release + ".target");
    Path assembledFrom = eclipse.home().resolve("assembled-from.target");
    if (differs(targetFile, assembledFrom)) {
      System.err.println("Assembling Eclipse ...");
      Host.delete(eclipse.home());
      Assembler.assemble(checkout, targetFile, eclipse.home());
      Files.copy(targetFile, assembledFrom);
    }
    Path site = checkout.resolve(Eclipse.SITE_ZIP);
    Path installedFrom = eclipse.home().resolve("installed-from.zip");
    if (differs(site, installedFrom)) {
      System.err.println("Installing the feature from the update site ...");
      Files.deleteIfExists(installedFrom);
      if (eclipse.hasFeature()) {
        eclipse.uninstallFeature();
      }
      eclipse.installFeature(site);
      Files.copy(site, installedFrom);
    }
    return eclipse;
  }

  private static boolean differs(Path original, Path copy) throws IOException {
    return !Files.exists(copy) || Files.mismatch(original, copy) >= 0;
  }

  /** Does what the native launcher would: starts Eclipse again when it asks for that. */
  private static int run(ProcessBuilder workbench) throws IOException {
    int status;
    do {
      Process process = workbench.inheritIO().start();
      Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
      status = process.onExit().join().exitValue();
    } while (RESTART_STATUSES.contains(status));
    return status;
  }
}
