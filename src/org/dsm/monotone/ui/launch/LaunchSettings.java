package org.dsm.monotone.ui.launch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Overrides;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.variables.IStringVariableManager;
import org.eclipse.core.variables.VariablesPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;

/**
 * What a launch configuration stores. Users keep and share these, so every release must read them.
 *
 * @param file an absolute path, or an expression such as <code>${workspace_loc:/a/b.meq}</code>
 * @param overrides statements that replace or add to those of the file
 */
record LaunchSettings(String file, List<String> overrides) {
  static final String TYPE = Plugin.ID + ".launch";

  static final LaunchSettings EMPTY = new LaunchSettings("", List.of());

  private static final int CURRENT_VERSION = 1;
  private static final String VERSION = Plugin.ID + ".version";
  private static final String FILE = Plugin.ID + ".file";
  private static final String OVERRIDES = Plugin.ID + ".overrides";

  static LaunchSettings of(ILaunchConfiguration configuration) throws CoreException {
    if (configuration.getAttribute(VERSION, CURRENT_VERSION) > CURRENT_VERSION) {
      throw refusal(
          "This configuration was saved by a newer release of the Monotone Equation Solver.");
    }
    return new LaunchSettings(
        configuration.getAttribute(FILE, ""), configuration.getAttribute(OVERRIDES, List.of()));
  }

  /** Returns settings for a file as it is. One in the workspace is found on any computer. */
  static LaunchSettings of(Path file) {
    return new LaunchSettings(
        resource(file)
            .map(resource -> resource.getFullPath().toString())
            .filter(path -> !path.contains("}"))
            .map(path -> variables().generateVariableExpression("workspace_loc", path))
            .orElse(file.toString()),
        List.of());
  }

  /** Returns a configuration's settings, unless it is damaged or from a newer release. */
  static Optional<LaunchSettings> readable(ILaunchConfiguration configuration) {
    try {
      return Optional.of(of(configuration));
    } catch (CoreException e) {
      return Optional.empty();
    }
  }

  void applyTo(ILaunchConfigurationWorkingCopy configuration) {
    configuration.setAttribute(VERSION, CURRENT_VERSION);
    configuration.setAttribute(FILE, file);
    configuration.setAttribute(OVERRIDES, new ArrayList<>(overrides));
    configuration.setMappedResources(
        find()
            .flatMap(LaunchSettings::resource)
            .map(resource -> new IResource[] {resource})
            .orElse(null));
  }

  /**
   * Returns the operator file, after checking that it is there and the overrides are statements.
   */
  Path check() throws CoreException {
    if (file.isBlank()) {
      throw refusal("Choose an operator file.");
    }
    Path found =
        find().orElseThrow(() -> refusal("The operator file " + file + " does not exist."));
    try {
      Overrides.apply("", overrides);
    } catch (InvalidInputException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
    return found;
  }

  /** Returns the operator file, if it exists. */
  Optional<Path> find() {
    try {
      Path path =
          Path.of(file.startsWith("${") ? variables().performStringSubstitution(file) : file);
      return Optional.of(path).filter(Path::isAbsolute).filter(Files::isRegularFile);
    } catch (CoreException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  private static Optional<IFile> resource(Path file) {
    return Stream.of(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri()))
        .filter(IFile::exists)
        .findFirst();
  }

  private static IStringVariableManager variables() {
    return VariablesPlugin.getDefault().getStringVariableManager();
  }

  /** The debug platform shows a warning to the user, where it would also log an error. */
  private static CoreException refusal(String message) {
    return new CoreException(Status.warning(message));
  }
}
