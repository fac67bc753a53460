package org.dsm.monotone.ui.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dsm.monotone.ui.Icons;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.widgets.WidgetFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.dialogs.FilteredResourcesSelectionDialog;
import org.jspecify.annotations.Nullable;

/** The operator file and the overrides of a launch configuration. */
final class EquationTab extends AbstractLaunchConfigurationTab {
  private static final int WIDTH = 300;

  private Text file;
  private Text overrides;
  private @Nullable Image icon;

  @Override
  public String getName() {
    return "Equation";
  }

  @Override
  public @Nullable Image getImage() {
    return icon;
  }

  @Override
  public void createControl(Composite parent) {
    Composite area =
        WidgetFactory.composite(SWT.NONE).layout(new GridLayout(3, false)).create(parent);
    icon = JFaceResources.managerFor(area).create(Icons.descriptor("operator-file"));
    GridDataFactory row = GridDataFactory.fillDefaults().span(3, 1).hint(WIDTH, SWT.DEFAULT);
    WidgetFactory.label(SWT.NONE).text("&Operator file:").layoutData(row.create()).create(area);
    file = new Text(area, SWT.BORDER);
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(WIDTH, SWT.DEFAULT)
        .applyTo(file);
    WidgetFactory.button(SWT.PUSH)
        .text("Wor&kspace...")
        .onSelect(event -> browseWorkspace())
        .create(area);
    WidgetFactory.button(SWT.PUSH)
        .text("File &System...")
        .onSelect(event -> browseFileSystem())
        .create(area);
    WidgetFactory.label(SWT.NONE)
        .text("Overr&ides, one statement on each line:")
        .layoutData(row.copy().indent(0, 8).create())
        .create(area);
    overrides = new Text(area, SWT.BORDER | SWT.MULTI | SWT.V_SCROLL | SWT.H_SCROLL);
    overrides.setFont(JFaceResources.getTextFont());
    overrides.addTraverseListener(event -> event.doit |= event.detail == SWT.TRAVERSE_TAB_NEXT);
    row.copy().grab(true, true).applyTo(overrides);
    WidgetFactory.label(SWT.WRAP)
        .text(
            "Each replaces the statement of its name, or is added, as in  method = newton  or  noise = 2%. The file stays as it is.")
        .layoutData(row.create())
        .create(area);
    file.addModifyListener(event -> updateLaunchConfigurationDialog());
    overrides.addModifyListener(event -> updateLaunchConfigurationDialog());
    setControl(area);
  }

  @Override
  public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
    Optional<IWorkbenchPage> page = Plugin.page();
    Optional<Path> current =
        page.map(IWorkbenchPage::getSelection)
            .flatMap(SolveShortcut::file)
            .or(
                () ->
                    page.map(IWorkbenchPage::getActiveEditor)
                        .flatMap(editor -> OperatorFiles.locate(editor.getEditorInput())));
    current.map(LaunchSettings::of).orElse(LaunchSettings.EMPTY).applyTo(configuration);
    current.map(SolveShortcut::nameFor).ifPresent(configuration::rename);
  }

  @Override
  public void initializeFrom(ILaunchConfiguration configuration) {
    LaunchSettings settings = LaunchSettings.readable(configuration).orElse(LaunchSettings.EMPTY);
    file.setText(settings.file());
    overrides.setText(String.join(overrides.getLineDelimiter(), settings.overrides()));
  }

  /** A newer release's configuration is left as it is. */
  @Override
  public void performApply(ILaunchConfigurationWorkingCopy configuration) {
    if (LaunchSettings.readable(configuration).isPresent()) {
      List<String> statements =
          overrides.getText().lines().filter(line -> !line.isBlank()).toList();
      new LaunchSettings(file.getText().strip(), statements).applyTo(configuration);
    }
  }

  @Override
  public boolean isValid(ILaunchConfiguration configuration) {
    try {
      LaunchSettings.of(configuration).check();
      setErrorMessage(null);
      return true;
    } catch (CoreException e) {
      setErrorMessage(e.getStatus().getMessage());
      return false;
    }
  }

  private void browseWorkspace() {
    FilteredResourcesSelectionDialog dialog =
        new FilteredResourcesSelectionDialog(
            getShell(), false, ResourcesPlugin.getWorkspace().getRoot(), IResource.FILE);
    dialog.setTitle("Choose an Operator File");
    dialog.setInitialPattern("*.meq");
    if (dialog.open() == Window.OK) {
      OperatorFiles.locate(dialog.getFirstResult()).ifPresent(this::choose);
    }
  }

  private void browseFileSystem() {
    FileDialog dialog = new FileDialog(getShell(), SWT.OPEN);
    dialog.setFilterExtensions(new String[] {"*.meq"});
    Optional.ofNullable(dialog.open()).map(Path::of).ifPresent(this::choose);
  }

  private void choose(Path chosen) {
    file.setText(LaunchSettings.of(chosen).file());
  }
}
