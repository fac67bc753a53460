package org.dsm.monotone.ui.startup;

import java.util.stream.Stream;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** Files and the outline on the left, the equation above and its charts below. */
public final class Perspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    IFolderLayout bottom = layout.createFolder("bottom", IPageLayout.BOTTOM, 0.41f, editors);
    bottom.addView(Plugin.VIEW_ID);
    bottom.addView(IPageLayout.ID_PROBLEM_VIEW);
    bottom.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);
    layout
        .createFolder("left", IPageLayout.LEFT, 0.21f, editors)
        .addView(IPageLayout.ID_PROJECT_EXPLORER);
    layout.createFolder("right", IPageLayout.RIGHT, 0.77f, editors).addView(IPageLayout.ID_OUTLINE);
    Stream.of(
            Plugin.VIEW_ID,
            IPageLayout.ID_PROJECT_EXPLORER,
            IPageLayout.ID_OUTLINE,
            IPageLayout.ID_PROBLEM_VIEW,
            IPageLayout.ID_PROGRESS_VIEW)
        .forEach(layout::addShowViewShortcut);
  }
}
