package org.dsm.monotone.releng;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Makes an Eclipse IDE of the jars in a target file, so that no p2 repository need be reachable.
 *
 * <p>The jars first run as a bare Equinox. Its publisher turns them into a repository with a
 * product, and its director installs that product. The result has a p2 profile, like a downloaded
 * Eclipse, so features can be installed into it and removed.
 */
final class Assembler {
  private static final String PRODUCT = "org.dsm.monotone.eclipse";
  private static final String FRAMEWORK = "org.eclipse.osgi";
  private static final String CONFIGURATOR = "org.eclipse.equinox.simpleconfigurator";
  private static final Map<String, Integer> START_LEVELS =
      Map.ofEntries(
          Map.entry(CONFIGURATOR, 1),
          Map.entry("org.apache.aries.spifly.dynamic.bundle", 2),
          Map.entry("org.apache.felix.scr", 2),
          Map.entry("org.eclipse.equinox.common", 2),
          Map.entry("org.eclipse.equinox.event", 2),
          Map.entry("org.eclipse.core.runtime", 4));

  private Assembler() {}

  static void assemble(Path checkout, Path targetFile, Path home) throws IOException {
    Path work = Files.createTempDirectory("meq-eclipse");
    try {
      Path jars = work.resolve("jars");
      Path bare = work.resolve("bare");
      Host.run(List.of(checkout.resolve("releng/fetch"), targetFile, "Eclipse", jars));
      List<Bundle> bundles = Bundle.layOut(Host.list(jars), bare.resolve("plugins"));
      Path configuration = Files.createDirectory(bare.resolve("configuration"));
      Files.writeString(configuration.resolve("config.ini"), bareConfiguration(bundles));
      Path product = Files.writeString(work.resolve("eclipse.product"), product(bundles));

      Eclipse tools = new Eclipse(bare);
      Object repository = work.resolve("repository").toUri();
      List<?> into =
          List.of("-metadataRepository", repository, "-artifactRepository", repository, "-append");
      List<?> platform = List.of("-configs", Host.PLATFORM);
      tools.p2(
          "publisher.FeaturesAndBundlesPublisher",
          into,
          platform,
          List.of("-source", bare, "-publishArtifacts"));
      tools.p2(
          "publisher.ProductPublisher",
          into,
          platform,
          List.of("-productFile", product, "-flavor", "tooling"));
      tools.p2(
          "director",
          List.of("-repository", repository, "-installIU", PRODUCT),
          List.of("-destination", home, "-bundlepool", home, "-roaming"),
          List.of("-profile", Eclipse.PROFILE),
          List.of("-profileProperties", "org.eclipse.update.install.features=true"),
          List.of("-p2.os", Host.OS, "-p2.ws", Host.WINDOW_SYSTEM, "-p2.arch", Host.ARCH));
    } finally {
      Host.delete(work);
    }
  }

  private static String bareConfiguration(List<Bundle> bundles) {
    String references =
        bundles.stream()
            .filter(bundle -> !bundle.name().equals(FRAMEWORK))
            .map(bundle -> "reference:file:" + bundle.fileName() + bareStart(bundle.name()))
            .collect(Collectors.joining(","));
    return """
        osgi.bundles=%s
        osgi.bundles.defaultStartLevel=4
        eclipse.p2.data.area=@config.dir/../p2
        """
        .formatted(references);
  }

  /** The configurator stays idle: it would replace our list by that of a profile. */
  private static String bareStart(String name) {
    boolean starts = START_LEVELS.containsKey(name) && !name.equals(CONFIGURATOR);
    return starts ? "@" + START_LEVELS.get(name) + ":start" : "";
  }

  private static String product(List<Bundle> bundles) {
    StringBuilder plugins = new StringBuilder();
    StringBuilder starts = new StringBuilder();
    for (Bundle bundle : bundles) {
      plugins.append("<plugin id='%s'/>".formatted(bundle.name()));
      if (START_LEVELS.containsKey(bundle.name())) {
        starts.append(
            "<plugin id='%s' autoStart='true' startLevel='%s'/>"
                .formatted(bundle.name(), START_LEVELS.get(bundle.name())));
      }
    }
    return """
        <product name='Eclipse' uid='%s' version='1.0.0' id='org.eclipse.platform.ide'
            application='org.eclipse.ui.ide.workbench' useFeatures='false' includeLaunchers='false'>
          <plugins>%s</plugins>
          <configurations>
            %s
            <property name='osgi.bundles.defaultStartLevel' value='4'/>
          </configurations>
        </product>
        """
        .formatted(PRODUCT, plugins, starts);
  }
}
