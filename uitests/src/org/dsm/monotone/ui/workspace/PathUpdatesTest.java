package org.dsm.monotone.ui.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.dsm.monotone.uitests.WorkbenchTest;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.ltk.core.refactoring.CheckConditionsOperation;
import org.eclipse.ltk.core.refactoring.PerformRefactoringOperation;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.ltk.core.refactoring.RefactoringDescriptor;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.resource.MoveResourcesDescriptor;
import org.eclipse.ltk.core.refactoring.resource.RenameResourceDescriptor;
import org.junit.jupiter.api.Test;

class PathUpdatesTest extends WorkbenchTest {
  private static void perform(RefactoringDescriptor descriptor) throws CoreException {
    PerformRefactoringOperation operation =
        new PerformRefactoringOperation(
            descriptor.createRefactoring(new RefactoringStatus()),
            CheckConditionsOperation.ALL_CONDITIONS);
    ResourcesPlugin.getWorkspace().run(operation, null);
    assertFalse(operation.getConditionStatus().hasError());
  }

  private static void move(IContainer destination, IResource... resources) throws CoreException {
    MoveResourcesDescriptor move = new MoveResourcesDescriptor();
    move.setResourcesToMove(resources);
    move.setDestination(destination);
    perform(move);
  }

  @Test
  void operatorFilesFollowTheirDataThroughRenameMoveAndUndo() throws CoreException {
    IFile data = file("log.csv", "1\n2\n");
    IFile first = file("a.meq", "f = file(\"log.csv\")  # log.csv\n");
    IFile second = file("b.meq", "k = table('log.csv')\n");
    IFolder folder = project.getFolder("old");
    folder.create(true, true, null);

    RenameResourceDescriptor rename = new RenameResourceDescriptor();
    rename.setResourcePath(data.getFullPath());
    rename.setNewName("oven.csv");
    perform(rename);
    assertEquals("f = file(\"oven.csv\")  # log.csv\n", first.readString());

    move(folder, project.getFile("oven.csv"), second);
    assertEquals("f = file(\"old/oven.csv\")  # log.csv\n", first.readString());
    assertEquals("k = table(\"oven.csv\")\n", folder.getFile("b.meq").readString());

    move(folder, first);
    assertEquals("f = file(\"oven.csv\")  # log.csv\n", folder.getFile("a.meq").readString());
    RefactoringCore.getUndoManager().performUndo(null, new NullProgressMonitor());
    assertEquals("f = file(\"old/oven.csv\")  # log.csv\n", first.readString());
  }
}
