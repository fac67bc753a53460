package org.dsm.monotone.ui.launch;

import org.dsm.monotone.ui.OperatorFiles;
import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.ui.IEditorPart;

/** Offers Run As on operator files, which may lie outside the workspace. */
public final class OperatorFileTester extends PropertyTester {
  @Override
  public boolean test(Object receiver, String property, Object[] arguments, Object expected) {
    Object element = receiver instanceof IEditorPart editor ? editor.getEditorInput() : receiver;
    return OperatorFiles.locate(element).isPresent();
  }
}
