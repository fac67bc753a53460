package org.dsm.monotone.releng;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** An OSGi bundle in a plugins folder. */
record Bundle(String name, String version) {
  private static final String BATIK = "org.apache.batik.css";
  private static final String CSS_PARSER_API = "org.w3c.css.sac";

  String fileName() {
    return name + "_" + version + ".jar";
  }

  /** Fills a plugins folder with those of the jars that suit this machine. */
  static List<Bundle> layOut(List<Path> jars, Path plugins) throws IOException {
    Files.createDirectories(plugins);
    List<Bundle> bundles = new ArrayList<>();
    List<Path> plainJars = new ArrayList<>();
    for (Path jar : jars) {
      Optional<Bundle> bundle = of(jar);
      if (bundle.isEmpty()) {
        plainJars.add(jar);
      } else if (bundle.get().suitsHost()) {
        Files.copy(jar, plugins.resolve(bundle.get().fileName()));
        bundles.add(bundle.get());
      }
    }
    if (bundles.stream().noneMatch(bundle -> bundle.name().endsWith(Host.PLATFORM))) {
      throw new IOException("The target file lists no SWT for " + Host.PLATFORM + ".");
    }
    bundles.add(packBatik(plainJars, plugins));
    return bundles;
  }

  private static Optional<Bundle> of(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile(), false)) {
      Attributes headers = file.getManifest().getMainAttributes();
      return Optional.ofNullable(headers.getValue("Bundle-SymbolicName"))
          .map(name -> new Bundle(name.split(";")[0].strip(), headers.getValue("Bundle-Version")));
    }
  }

  private boolean suitsHost() {
    boolean isNative = name.matches(".*\\.swt\\.(gtk|win32|cocoa)\\b.*");
    return !isNative || name.endsWith(Host.PLATFORM) || name.endsWith(Host.WINDOW_SYSTEM);
  }

  /** Packs the jars that are no bundles into one that exports what the themes' engine imports. */
  private static Bundle packBatik(List<Path> jars, Path plugins) throws IOException {
    List<String> names = jars.stream().map(jar -> jar.getFileName().toString()).toList();
    String css = names.stream().filter(n -> n.startsWith("batik-css-")).findAny().orElseThrow();
    Bundle bundle = new Bundle(BATIK, css.replaceAll("^batik-css-|\\.jar$", ""));
    Set<String> exports = new TreeSet<>();
    for (Path jar : jars) {
      for (String name : packages(jar)) {
        if (name.startsWith(BATIK)) {
          exports.add(name + ";version=" + bundle.version());
        } else if (name.startsWith(CSS_PARSER_API)) {
          exports.add(name + ";version=1.3.0");
        }
      }
    }
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", bundle.name());
    headers.putValue("Bundle-Version", bundle.version());
    headers.putValue("Bundle-ClassPath", String.join(",", names));
    headers.putValue("Export-Package", String.join(",", exports));
    headers.putValue("DynamicImport-Package", "javax.*,org.w3c.dom,org.w3c.dom.*,org.xml.*");
    Path packed = plugins.resolve(bundle.fileName());
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(packed), manifest)) {
      for (Path jar : jars) {
        out.putNextEntry(new JarEntry(jar.getFileName().toString()));
        Files.copy(jar, out);
      }
    }
    return bundle;
  }

  private static List<String> packages(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile(), false)) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .map(name -> name.replaceFirst("/[^/]*$", "").replace('/', '.'))
          .toList();
    }
  }
}
