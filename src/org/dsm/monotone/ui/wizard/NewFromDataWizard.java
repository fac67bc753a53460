package org.dsm.monotone.ui.wizard;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.dsm.monotone.ui.run.Solves;
import org.dsm.monotone.ui.view.SolverView;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IPath;

/** File > New > Operator File from Data. It ends with the solved file's result on screen. */
public final class NewFromDataWizard extends CreatingWizard {
  /** The endings of the files that the wizard offers. A file's content decides how it is read. */
  static final List<String> ENDINGS =
      List.of(
          "csv", "tsv", "txt", "dat", "xlsx", "npy", "npz", "mat", "h5", "hdf5", "nc", "png", "tif",
          "tiff", "jpg", "jpeg", "bmp", "pgm");

  private final ModelPage model = new ModelPage();

  public NewFromDataWizard() {
    super("New Operator File from Data");
  }

  @Override
  public void addPages() {
    List<IResource> all =
        getSelection().size() > 1
            ? getSelection().stream()
                .flatMap(item -> Stream.ofNullable(Adapters.adapt(item, IResource.class)))
                .toList()
            : selectedResource().stream().toList();
    List<IPath> selected =
        all.stream()
            .filter(
                resource ->
                    resource instanceof IFolder
                        ? all.size() == 1
                        : ENDINGS.contains(
                            String.valueOf(resource.getFileExtension()).toLowerCase(Locale.ROOT)))
            .flatMap(resource -> Stream.ofNullable(resource.getLocation()))
            .toList();
    addPage(new DataPage(selected, this::turnTo));
    addPage(model);
  }

  /** The model is the user's choice, so it is not passed over. */
  @Override
  public boolean canFinish() {
    return super.canFinish() && model.equals(getContainer().getCurrentPage());
  }

  @Override
  public boolean performFinish() {
    IFile file = model.file();
    if (!finish(file, model.text(), model.places())) {
      return false;
    }
    IPath location = file.getLocation();
    if (location != null) {
      Solves.start(location.toPath(), List.of());
      SolverView.turnToResult();
    }
    return true;
  }

  private void turnTo(Draft draft) {
    IResource inWorkspace =
        ResourcesPlugin.getWorkspace().getRoot().getFileForLocation(IPath.fromPath(draft.data()));
    model.show(draft, inWorkspace != null ? inWorkspace : selectedResource().orElse(null));
  }
}
