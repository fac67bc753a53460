package org.dsm.monotone.releng;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Installs the built zip with p2 into an Eclipse that did not build it, and solves there. With
 * {@code -Drelease=newest} on Java 25, that Eclipse is the newest one.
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
  void featureInstallsSolvesUninstallsAndInstallsSigned() throws Exception {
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

    eclipse.installFeature(SITE);
    assertTrue(eclipse.hasFeature());
    solveFirstExample(eclipse);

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

  private void solveFirstExample(Eclipse eclipse) throws Exception {
    Path workspace = folder.resolve("workspace");
    Path console = folder.resolve("console.txt");
    Path state = workspace.resolve(".metadata/.plugins/org.dsm.monotone");
    Path log = workspace.resolve(".metadata/.log");
    ProcessBuilder command = eclipse.workbench(workspace, "", List.of());
    Process workbench = command.redirectErrorStream(true).redirectOutput(console.toFile()).start();
    try {
      int seconds = 0;
      while (!holdsSavedRun(state) && seconds < SECONDS_TO_SOLVE && workbench.isAlive()) {
        workbench.waitFor(1, TimeUnit.SECONDS);
        seconds++;
      }
      String logged = Files.exists(log) ? Files.readString(log) : "";
      assertTrue(holdsSavedRun(state), Files.readString(console) + logged);
      assertFalse(logged.contains("org.dsm.monotone."), logged);
    } finally {
      workbench.destroyForcibly().waitFor();
    }
  }

  private static boolean holdsSavedRun(Path state) throws IOException {
    if (!Files.isDirectory(state)) {
      return false;
    }
    try (Stream<Path> files = Files.walk(state)) {
      return files.anyMatch(Files::isRegularFile);
    }
  }
}
