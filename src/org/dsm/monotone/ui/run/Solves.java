package org.dsm.monotone.ui.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.problem.Comparison;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.Sweep;
import org.dsm.monotone.ui.OperatorFiles;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ISetSelectionTarget;

/**
 * Starts solves, from any thread, and shows them in the view. Bad input never throws: it becomes a
 * run that says what is wrong.
 */
public final class Solves {
  /** The family of all Jobs that solve. */
  public static final Object FAMILY = new Object();

  private Solves() {}

  /** Solves a file as the user sees it, with some statements replaced or added. */
  public static Run start(Path file, List<String> overrides) {
    return startAll(file, overrides, false).get(0);
  }

  /** Solves a file with the default method, and with the paper's gradient and Newton methods. */
  public static List<Run> compare(Path file) {
    return startAll(file, List.of(), true);
  }

  /** Solves each point of a sweep, as many at once as there are processors. */
  public static SweepRuns sweep(Path file, Sweep sweep) {
    SweepRuns group = launch(file, "sweep of " + sweep.name(), sweep);
    show(List.of(group));
    return group;
  }

  /** Puts the runs of a series in the place of the run that turned out to be one. */
  static SweepRuns expand(Run run, Sweep series) {
    SweepRuns group =
        new SweepRuns(
            run.id(),
            run.name(),
            run.file(),
            series.name(),
            new SweepRuns.Series(run.source().text(), series.valueName()));
    group.plan(series);
    Runs.get().replace(run, group);
    show(List.of(group));
    return group;
  }

  /** Solves the texts that some entries kept, once more. Data files are read anew. */
  public static List<Entry> repeat(List<Entry> entries) {
    List<Entry> copies = new ArrayList<>();
    // One by one from the bottom, so that each gets a number of its own and they keep their order.
    for (int i = entries.size() - 1; i >= 0; i--) {
      copies.add(0, repeat(entries.get(i)));
    }
    show(copies);
    return copies;
  }

  private static Entry repeat(Entry entry) {
    Source source = entry.runs().get(0).source();
    if (entry instanceof SweepRuns old) {
      SweepRuns.Series series = old.series();
      if (series == null) {
        List<Sweep.Member> members = old.runs().stream().map(Solves::member).toList();
        return launch(old.file(), RunNames.note(old), Sweep.of(old.variable(), members));
      }
      source = OperatorFiles.source(old.file(), series.text());
    }
    Run run = newRun(entry.file(), source, RunNames.note(entry));
    launch(List.of(run));
    return run;
  }

  private static Sweep.Member member(Run run) {
    SweepRuns.Slot slot = Objects.requireNonNull(run.slot());
    return new Sweep.Member(slot.label(), slot.value(), run.source(), null);
  }

  private static List<Run> startAll(Path location, List<String> overrides, boolean compare) {
    Path file = location.toAbsolutePath().normalize();
    Source source = OperatorFiles.source(file, "");
    List<Run> runs = new ArrayList<>();
    try {
      source = OperatorFiles.read(file).with(overrides);
      if (compare) {
        // The list has the newest on top, after a restart too, so the first is made last.
        List<Comparison.Variant> variants = Comparison.of(source);
        for (int i = variants.size() - 1; i >= 0; i--) {
          runs.add(0, newRun(file, variants.get(i).source(), variants.get(i).label()));
        }
      } else {
        String note =
            overrides.isEmpty() ? RunNames.change(file, source) : String.join(", ", overrides);
        runs.add(newRun(file, source, note));
      }
    } catch (IOException e) {
      String cause = Files.exists(file) ? String.valueOf(e.getMessage()) : "it does not exist";
      runs.add(refused(file, source, "Cannot read " + file + ": " + cause));
    } catch (InvalidInputException e) {
      runs.add(refused(file, source, Outcome.of(e).message()));
    }
    launch(runs);
    show(runs);
    return runs;
  }

  private static Run newRun(Path file, Source source, String note) {
    Run run = new Run(RunNames.newId(), RunNames.next(file, note), file, source, null);
    Runs.get().entries().stream()
        .filter(entry -> entry instanceof Run && entry.file().equals(file))
        .map(entry -> ((Run) entry).charts())
        .filter(edits -> !edits.isEmpty())
        .findFirst()
        .ifPresent(run::restore);
    return run;
  }

  private static Run refused(Path file, Source source, String message) {
    Run run = newRun(file, source, "");
    run.become(Outcome.of(RunStatus.INVALID, message));
    return run;
  }

  private static void launch(List<Run> started) {
    Runs runs = Runs.get();
    runs.add(started);
    started.stream()
        .filter(run -> run.outcome().status().isActive())
        .forEach(run -> new SolveJob(run, null, runs).schedule());
  }

  private static SweepRuns launch(Path file, String note, Sweep sweep) {
    SweepRuns group =
        new SweepRuns(RunNames.newId(), RunNames.next(file, note), file, sweep.name(), null);
    group.plan(sweep);
    Runs.get().add(List.of(group));
    new SolveJob(group, sweep, Runs.get()).schedule();
    return group;
  }

  private static void show(List<? extends Entry> entries) {
    Plugin.onUiThread(() -> reveal(entries));
  }

  /** Brings the view forward but leaves the focus where it is, so that typing can go on. */
  private static void reveal(List<? extends Entry> entries) {
    IWorkbenchPage page = Plugin.page().orElse(null);
    try {
      if (page != null
          && page.showView(Plugin.VIEW_ID, null, IWorkbenchPage.VIEW_VISIBLE)
              instanceof ISetSelectionTarget view) {
        view.selectReveal(new StructuredSelection(entries));
      }
    } catch (PartInitException e) {
      Plugin.log().log(e.getStatus());
    }
  }
}
