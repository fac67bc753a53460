package org.dsm.monotone.ui.view;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.dsm.monotone.ui.run.Run;
import org.eclipse.compare.CompareConfiguration;
import org.eclipse.compare.CompareEditorInput;
import org.eclipse.compare.IEncodedStreamContentAccessor;
import org.eclipse.compare.ITypedElement;
import org.eclipse.compare.structuremergeviewer.DiffNode;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.graphics.Image;
import org.jspecify.annotations.Nullable;

/** The texts of two runs, side by side in Eclipse's compare editor. */
final class RunComparison extends CompareEditorInput {
  private record Side(Run run) implements ITypedElement, IEncodedStreamContentAccessor {
    @Override
    public String getName() {
      return run.name();
    }

    @Override
    public @Nullable Image getImage() {
      return null;
    }

    @Override
    public String getType() {
      return TEXT_TYPE;
    }

    @Override
    public String getCharset() {
      return StandardCharsets.UTF_8.name();
    }

    @Override
    public InputStream getContents() {
      return new ByteArrayInputStream(run.source().text().getBytes(StandardCharsets.UTF_8));
    }
  }

  private final DiffNode texts;

  RunComparison(Run left, Run right) {
    super(new CompareConfiguration());
    texts = new DiffNode(new Side(left), new Side(right));
    setTitle(left.name() + " and " + right.name());
    CompareConfiguration sides = getCompareConfiguration();
    sides.setLeftLabel(LegacyActionTools.escapeMnemonics(left.name()));
    sides.setRightLabel(LegacyActionTools.escapeMnemonics(right.name()));
    sides.setLeftEditable(false);
    sides.setRightEditable(false);
  }

  @Override
  protected Object prepareInput(IProgressMonitor monitor) {
    return texts;
  }
}
