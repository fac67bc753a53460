package org.dsm.monotone.ui.wizard;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.jspecify.annotations.Nullable;

/** File > New > Operator File from Data. */
public final class NewFromDataWizard extends CreatingWizard {
  private static final Set<String> TABLES = Set.of("csv", "tsv", "txt", "dat", "xlsx", "npy");

  private final ContentPage content =
      new ContentPage(
          "&Model:",
          Stream.of(Distortion.values())
              .map(model -> new Choice(model.label(), file -> text(model, file)))
              .toList());
  private @Nullable DataPage data;

  public NewFromDataWizard() {
    super("New Operator File from Data");
  }

  @Override
  public void addPages() {
    String selected =
        selectedResource()
            .filter(
                resource ->
                    TABLES.contains(
                        String.valueOf(resource.getFileExtension()).toLowerCase(Locale.ROOT)))
            .map(IResource::getLocation)
            .map(IPath::toOSString)
            .orElse("");
    data = new DataPage(selected, this::suggestBeside);
    content.setTitle("Model");
    content.setDescription(
        "Say what happened to the signal on its way to the data. The solver undoes it.");
    content.suggest(selectedResource().orElse(null), "equation");
    addPage(data);
    addPage(content);
  }

  /** The model is the user's choice, so it is not passed over. */
  @Override
  public boolean canFinish() {
    return super.canFinish() && content.equals(getContainer().getCurrentPage());
  }

  @Override
  public boolean performFinish() {
    return finish(content);
  }

  private void suggestBeside(Path table) {
    IPath location = IPath.fromPath(table);
    IResource inWorkspace = ResourcesPlugin.getWorkspace().getRoot().getFileForLocation(location);
    content.suggest(
        inWorkspace != null ? inWorkspace : selectedResource().orElse(null),
        location.removeFileExtension().lastSegment());
  }

  private String text(Distortion model, IFile file) {
    return Optional.ofNullable(data)
        .flatMap(DataPage::draft)
        .map(draft -> draft.text(model, path(draft.data(), file)))
        .orElse("");
  }

  /** Within a project the path is relative, so that the project can move. */
  private static String path(Path table, IFile file) {
    IPath location = IPath.fromPath(table);
    IPath project = file.getProject().getLocation();
    IPath folder = file.getParent().getLocation();
    boolean inProject = project != null && folder != null && project.isPrefixOf(location);
    return (inProject ? location.makeRelativeTo(folder) : location).toString();
  }
}
