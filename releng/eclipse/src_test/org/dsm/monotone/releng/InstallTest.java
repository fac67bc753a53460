package org.dsm.monotone.releng;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Updates the last release to the built zip with p2, in an Eclipse that did not build it, and
 * solves there. With {@code -Drelease=newest} on Java 25, that Eclipse is the newest one.
 */
class InstallTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("checkout"));
  private static final Path SITE = CHECKOUT.resolve(Eclipse.SITE_ZIP);
  private static final int SECONDS_TO_SOLVE = 180;

  @TempDir Path folder;

  @Test
  void siteHoldsNoneOfThePlatform() throws IOException {
    try (ZipFile zip = new ZipFile(SITE.toFile())) {
      List<String> names = zip.stream().map(ZipEntry::getName).toList();
      assertTrue(names.stream().anyMatch(name -> name.startsWith("plugins/org.dsm.monotone_")));
      assertEquals(List.of(), names.stream().filter(name -> name.contains("org.eclipse")).toList());
    }
  }

  @Test
  @Timeout(value = 15, unit = TimeUnit.MINUTES)
  void featureUpdatesSolvesUninstallsAndInstallsSigned() throws Exception {
    String release = System.getProperty("release", "monotone");
    Eclipse eclipse = new Eclipse(folder.resolve("eclipse"));
    Assembler.assemble(CHECKOUT, CHECKOUT.resolve("releng/" + release + ".target"), eclipse.home());
    String categories =
        eclipse.p2(
            "director",
            List.of("-repository", "jar:" + SITE.toUri() + "!/"),
            List.of(
                "-list",
                "Q:select(u | u.properties['org.eclipse.equinox.p2.type.category'] == true)"));
    assertTrue(categories.contains("org.dsm.monotone="), categories);

    LastRelease.install(eclipse, folder.resolve("last"));
    assertEquals(List.of(LastRelease.VERSION), installedVersions(eclipse));
    LastRelease.checkForUpdates(eclipse, SITE);
    assertEquals(List.of(versionInCheckout()), installedVersions(eclipse));

    solve(eclipse, "");
    solve(eclipse, problemWithEveryEmbeddedReader().toString());

    eclipse.uninstallFeature();
    assertFalse(eclipse.hasFeature());

    installOnlyWhatTheCompanySigned(eclipse);
  }

  private void installOnlyWhatTheCompanySigned(Eclipse eclipse) throws IOException {
    ThrowawayKey key = ThrowawayKey.create(folder.resolve("keys"));
    Path signed = Files.copy(SITE, folder.resolve("signed site.zip"));
    List<Object> sign = List.of(CHECKOUT.resolve("releng/sign"), key.file(), signed);
    assertThrows(IOException.class, () -> Host.run(withPassphrase("wrong", sign)));
    assertEquals(-1, Files.mismatch(SITE, signed));
    Host.run(withPassphrase(ThrowawayKey.PASSPHRASE, sign));

    assertThrows(IOException.class, () -> installTrusting(key, eclipse, SITE));
    eclipse.collectGarbage();
    assertFalse(eclipse.hasFeature());
    installTrusting(key, eclipse, signed);
    assertTrue(eclipse.hasFeature());
  }

  private static List<Object> withPassphrase(String passphrase, List<Object> command) {
    return Stream.concat(Stream.of("env", "MAVEN_GPG_PASSPHRASE=" + passphrase), command.stream())
        .toList();
  }

  private static void installTrusting(ThrowawayKey key, Eclipse eclipse, Path site)
      throws IOException {
    eclipse.p2(
        "director",
        List.of("-repository", "jar:" + site.toUri() + "!/", "-installIU", Eclipse.FEATURE),
        List.of("-trustSignedContentOnly", "-trustedPGPKeys", key.fingerprint()));
  }

  private static List<String> installedVersions(Eclipse eclipse) throws IOException {
    return Pattern.compile(Pattern.quote(Eclipse.FEATURE) + "/(\\d+\\.\\d+\\.\\d+)")
        .matcher(eclipse.p2("director", List.of("-listInstalledRoots")))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  private static String versionInCheckout() throws IOException {
    try (InputStream in = Files.newInputStream(CHECKOUT.resolve("META-INF/MANIFEST.MF"))) {
      return new Manifest(in)
          .getMainAttributes()
          .getValue("Bundle-Version")
          .replace(".qualifier", "");
    }
  }

  /** The equation has a root only if both files give the numbers that they were written with. */
  private Path problemWithEveryEmbeddedReader() throws IOException {
    for (String name : List.of("arrays.h5", "arrays.mat")) {
      Files.copy(CHECKOUT.resolve("src_test/cases/binary").resolve(name), folder.resolve(name));
    }
    return Files.writeString(
        folder.resolve("arrays.meq"),
        """
        t = nodes(file("arrays.mat"))
        F(u) = 2 × exp(u)
        f = 1 - 100 * abs(file("arrays.h5", column = "y") - (t + 1.5 - t * (t - 1) / 6))
        noise = none
        """,
        Charset.forName("windows-1252"));
  }

  /** Solves a file, or the first example, in a new workspace. */
  private void solve(Eclipse eclipse, String file) throws Exception {
    Path workspace = Files.createTempDirectory(folder, "workspace");
    Path console = folder.resolve("console.txt");
    Path state = workspace.resolve(".metadata/.plugins/org.dsm.monotone");
    Path log = workspace.resolve(".metadata/.log");
    ProcessBuilder command = eclipse.workbench(workspace, file, List.of());
    Process workbench = command.redirectErrorStream(true).redirectOutput(console.toFile()).start();
    try {
      int seconds = 0;
      while (endedRun(state).isEmpty() && seconds < SECONDS_TO_SOLVE && workbench.isAlive()) {
        workbench.waitFor(1, TimeUnit.SECONDS);
        seconds++;
      }
      String logged = Files.exists(log) ? Files.readString(log) : "";
      String run = endedRun(state);
      assertTrue(run.contains("status=CONVERGED"), run + Files.readString(console) + logged);
      assertFalse(logged.contains("org.dsm.monotone."), logged);
    } finally {
      workbench.destroyForcibly().waitFor();
    }
  }

  /** Returns the saved text of a run that has ended, or nothing. */
  private static String endedRun(Path state) throws IOException {
    try (Stream<Path> files = Files.walk(state)) {
      Optional<Path> saved = files.filter(file -> file.toString().endsWith(".run")).findAny();
      String run =
          saved.isEmpty() ? "" : Files.readString(saved.get(), StandardCharsets.ISO_8859_1);
      return run.contains("status=RUNNING") || run.contains("status=WAITING") ? "" : run;
    } catch (NoSuchFileException | UncheckedIOException notYetOrJustReplaced) {
      return "";
    }
  }
}
