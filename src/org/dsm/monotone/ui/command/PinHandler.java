package org.dsm.monotone.ui.command;

import java.util.Optional;
import org.dsm.monotone.ui.StatusLine;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.RunEdits;
import org.dsm.monotone.ui.run.Runs;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Pins the choices of the selected run, or else of the latest run of the file that is meant. */
public final class PinHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    Optional<Run> run =
        HandlerUtil.getCurrentStructuredSelection(event).getFirstElement() instanceof Run selected
            ? Optional.of(selected)
            : FileHandler.meant(event).stream().findFirst().flatMap(Runs.get()::latest);
    if (run.isEmpty()) {
      StatusLine.show("Solve the file first. Its run makes the choices.");
    } else if (run.get().choices().isEmpty()) {
      StatusLine.show(run.get().name() + " chose nothing from the data.");
    } else {
      RunEdits.pin(HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage(), run.get());
    }
    return null;
  }
}
