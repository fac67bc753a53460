package org.dsm.monotone.releng;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An installed Eclipse, run on the Java that runs this code. */
record Eclipse(Path home) {
  static final String PROFILE = "DefaultProfile";
  static final String FEATURE = "org.dsm.monotone.feature.feature.group";
  static final String SITE_ZIP = "releng/site/target/monotone-equation-solver-site.zip";

  void installFeature(Path siteZip) throws IOException {
    p2("director", List.of("-repository", "jar:" + siteZip.toUri() + "!/", "-installIU", FEATURE));
  }

  void uninstallFeature() throws IOException {
    p2("director", List.of("-uninstallIU", FEATURE));
    collectGarbage();
  }

  /** The director leaves the jars, and would take them for rebuilt ones of the same version. */
  void collectGarbage() throws IOException {
    p2("garbagecollector.application", List.of("-profile", PROFILE));
  }

  boolean hasFeature() throws IOException {
    return p2("director", List.of("-listInstalledRoots")).contains(FEATURE);
  }

  /**
   * Returns the command that starts the workbench and solves a file.
   *
   * @param file an absolute path, or empty for the first example
   */
  ProcessBuilder workbench(Path workspace, String file, List<String> javaOptions)
      throws IOException {
    List<String> options = new ArrayList<>(javaOptions);
    options.add("-Dorg.dsm.monotone.open=" + file);
    if (Host.MAC) {
      options.add("-XstartOnFirstThread");
    }
    return Host.process(command(options, workspace));
  }

  /** Runs one of p2's applications, and returns its output. */
  String p2(String application, List<?>... arguments) throws IOException {
    return run("org.eclipse.equinox.p2." + application, arguments);
  }

  String run(String application, List<?>... arguments) throws IOException {
    List<Object> command = command(List.of("-XX:TieredStopAtLevel=1"), "@none");
    command.addAll(List.of("-consoleLog", "-application", application));
    for (List<?> group : arguments) {
      command.addAll(group);
    }
    return Host.run(command);
  }

  private List<Object> command(List<String> javaOptions, Object workspace) throws IOException {
    Path launcher =
        Host.list(home.resolve("plugins")).stream()
            .filter(jar -> jar.getFileName().toString().startsWith("org.eclipse.equinox.launcher_"))
            .findAny()
            .orElseThrow(() -> new IOException("There is no Eclipse in " + home + "."));
    List<Object> command = new ArrayList<>(List.of(Host.JAVA));
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", launcher, "-nosplash", "-data", workspace));
    return command;
  }
}
