package org.dsm.monotone.ui.view;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.ui.run.Entry;
import org.dsm.monotone.ui.run.Run;
import org.dsm.monotone.ui.run.SweepRuns;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;

/** The entries that are selected in the list of runs. */
record Selection(List<Entry> entries) {
  static final Selection NONE = new Selection(List.of());

  static Selection of(ISelection selection) {
    return selection instanceof IStructuredSelection items
        ? new Selection(
            items.stream().filter(Entry.class::isInstance).map(Entry.class::cast).toList())
        : NONE;
  }

  List<Run> runs() {
    return entries.stream().flatMap(entry -> entry.runs().stream()).distinct().toList();
  }

  /** Returns the run, if one run is all that is selected. */
  Optional<Run> run() {
    return entries.size() == 1 && entries.get(0) instanceof Run run
        ? Optional.of(run)
        : Optional.empty();
  }

  /** Returns the sweep, if one sweep is all that is selected. */
  Optional<SweepRuns> sweep() {
    return entries.size() == 1 && entries.get(0) instanceof SweepRuns sweep
        ? Optional.of(sweep)
        : Optional.empty();
  }

  Optional<SweepRuns> series() {
    return sweep().filter(SweepRuns::isSeries);
  }

  List<Run> active() {
    return runs().stream().filter(run -> run.outcome().status().isActive()).toList();
  }

  List<Run> solved() {
    return runs().stream().filter(run -> run.outcome().digest() != null).toList();
  }

  /** Returns the runs that have something to draw, or soon will. */
  List<Run> drawable() {
    return runs().stream()
        .filter(run -> run.outcome().status().isActive() || run.outcome().digest() != null)
        .toList();
  }
}
