package org.dsm.monotone.ui.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.problem.Approach;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.problem.Source;
import org.dsm.monotone.problem.quantity.Quantities;
import org.dsm.monotone.solver.Status;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.ui.OperatorFiles;

/** Runs that are made by hand, so that they have every part that a result can have. */
public final class MadeRuns {
  public static final String TEXT = "x = grid(0, 1, 3)\nF(u) = u\nf = x\nnoise = 1%  # a guess\n";
  public static final String FIX = "Add an offset";
  public static final String RIVAL_FIX = "Add a drift";
  public static final String OTHER_FIX = "Raise the noise";

  static final Grid GRID = Grid.of(Axis.logarithmic("T", 0.1, 10, 3));

  private MadeRuns() {}

  /** Adds a doubtful run of a file that holds {@link #TEXT} to the workspace's runs. */
  public static Run addDoubtful(Path file) {
    Run run = doubtful(RunNames.newId(), file, Samples.atNodes(GRID, 2));
    Runs.get().add(List.of(run));
    return run;
  }

  static Run doubtful(String id, Path file, Samples samples) {
    Source source = OperatorFiles.source(file, TEXT);
    Run run = new Run(id, "made", file, source, null);
    double[] fitted = IntStream.range(0, samples.size()).asDoubleStream().toArray();
    double[] data = fitted.clone();
    data[1] = Double.NaN;
    double[] three = {1, 2, 3};
    History history = new History(three, three, three, three, 1);
    Span body = new Span(25, 26);
    Fix fix = Fix.replace(FIX, body, "1 + u");
    run.finish(
        new Result(
            source,
            Status.CONVERGED,
            "The data needs an offset.",
            new Inputs(GRID, samples, "u", data, null, 0.1, 0.3, null, Quantities.NONE),
            new Approach("conjugate", Map.of("penalty", 0.5), "why", List.of("how"), false, "no"),
            new Snapshot(3, Double.NaN, 0.1, 0.2, Double.NaN, three, fitted, history),
            assessment(samples),
            List.of(),
            Monotonicity.unknown("not known"),
            List.of(
                Diagnostic.of(
                    Code.MISSING_CONSTANT,
                    body,
                    "An offset is missing.",
                    fix,
                    Fix.replace(RIVAL_FIX, body, "x + u")),
                Diagnostic.of(
                    Code.NOISE_LEVEL,
                    new Span(41, 43),
                    "The noise is larger.",
                    Fix.replace(OTHER_FIX, new Span(41, 43), "2%"))),
            10,
            0.5));
    return run;
  }

  private static Assessment assessment(Samples samples) {
    return new Assessment(
        List.of(
            new Assessment.FittedConstant("τ", 12.1, 11.9, 12.3),
            new Assessment.FittedConstant("c", 1, Double.NEGATIVE_INFINITY, 2)),
        IntStream.rangeClosed(1, samples.equations())
            .mapToObj(e -> new Assessment.EquationNoise(0.3 * e, 0.1, 0.9, 0.6, 0.5, e == 1))
            .toList(),
        new int[] {1},
        new int[] {samples.size() - 1},
        new Assessment.Band(new double[] {0, 1, 2}, new double[] {2, 3, 5}),
        "",
        List.of("noise = sigma(0.3)", "smoothness = matern(2.5, 0.3)"),
        4.5);
  }

  /** Adds a run that has told its phase, and tells nothing more. */
  public static Run addSilent(Path file, String phase) {
    Run run = new Run(RunNames.newId(), "silent", file, OperatorFiles.source(file, TEXT), null);
    run.become(Outcome.of(RunStatus.RUNNING, "Setting up."));
    run.report(new Run.Progress(phase, 0.3, OptionalLong.of(System.nanoTime())));
    Runs.get().add(List.of(run));
    return run;
  }
}
