package org.dsm.monotone.releng;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/**
 * A feature and a plug-in with the names and the version of the last release. All that the plug-in
 * can do is what Help > Check for Updates does.
 */
final class LastRelease {
  static final String VERSION = "1.0.0";

  /** A release's qualifier is the time of its build. No qualifier of an update is later. */
  private static final String BUILD = VERSION + ".999912312359";

  private static final String MANIFEST =
      """
      Manifest-Version: 1.0
      Bundle-ManifestVersion: 2
      Bundle-SymbolicName: org.dsm.monotone;singleton:=true
      Bundle-Version: %s
      Require-Bundle: org.eclipse.core.runtime,
       org.eclipse.equinox.p2.core,
       org.eclipse.equinox.p2.engine,
       org.eclipse.equinox.p2.operations
      """;

  private static final String PLUGIN =
      """
      <?xml version="1.0"?><?eclipse version="3.4"?>
      <plugin><extension id="update" point="org.eclipse.core.runtime.applications">
        <application><run class="Update"/></application>
      </extension></plugin>
      """;

  private static final String FEATURE =
      """
      <feature id="org.dsm.monotone.feature" version="%s">
        <plugin id="org.dsm.monotone" version="%<s" unpack="false"/>
      </feature>
      """;

  private static final String APPLICATION =
      """
      import org.eclipse.core.runtime.*;
      import org.eclipse.equinox.app.*;
      import org.eclipse.equinox.p2.core.IProvisioningAgent;
      import org.eclipse.equinox.p2.operations.*;

      public class Update implements IApplication {
        public Object start(IApplicationContext context) throws Exception {
          var arguments = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
          var site = java.net.URI.create(arguments[0]);
          var bundles = org.osgi.framework.FrameworkUtil.getBundle(ProvisioningSession.class);
          bundles.start();
          var services = bundles.getBundleContext();
          var agent = services.getService(services.getServiceReference(IProvisioningAgent.class));
          var update = new UpdateOperation(new ProvisioningSession(agent));
          update.getProvisioningContext().setMetadataRepositories(site);
          update.getProvisioningContext().setArtifactRepositories(site);
          var monitor = new NullProgressMonitor();
          IStatus status = update.resolveModal(monitor);
          status = status.isOK() ? update.getProvisioningJob(null).runModal(monitor) : status;
          System.out.println(status);
          return status.isOK() ? EXIT_OK : (Integer) 1;
        }

        public void stop() {}
      }
      """;

  private LastRelease() {}

  static void install(Eclipse eclipse, Path work) throws IOException {
    Path plugin = work.resolve("plugins/org.dsm.monotone_" + BUILD);
    write(plugin.resolve("META-INF/MANIFEST.MF"), MANIFEST.formatted(BUILD));
    write(plugin.resolve("plugin.xml"), PLUGIN);
    write(work.resolve("features/feature/feature.xml"), FEATURE.formatted(BUILD));
    String source = write(plugin.resolve("Update.java"), APPLICATION).toString();
    String platform =
        Host.list(eclipse.home().resolve("plugins")).stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-cp", platform, source));
    Object site = work.resolve("site").toUri();
    eclipse.p2(
        "publisher.FeaturesAndBundlesPublisher",
        List.of("-metadataRepository", site, "-artifactRepository", site),
        List.of("-source", work, "-publishArtifacts"));
    eclipse.p2("director", List.of("-repository", site, "-installIU", Eclipse.FEATURE));
  }

  /** Looks for updates in one site only, and installs them. */
  static void checkForUpdates(Eclipse eclipse, Path siteZip) throws IOException {
    eclipse.run("org.dsm.monotone.update", List.of("jar:" + siteZip.toUri() + "!/"));
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
