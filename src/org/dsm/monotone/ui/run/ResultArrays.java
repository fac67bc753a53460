package org.dsm.monotone.ui.run;

import java.util.List;
import org.dsm.monotone.problem.Answers;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Frame;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/** The bulk of a result, which is stored apart and read only when it is shown. */
record ResultArrays(
    Grid grid,
    Samples samples,
    double[] data,
    double @Nullable [] exact,
    double[] solution,
    double[] fitted,
    History history,
    List<Frame> frames,
    Monotonicity.@Nullable Witness witness,
    int[] missing,
    int[] outliers,
    Assessment.@Nullable Band band,
    @Nullable Bounds obstacles,
    double @Nullable [] gridError,
    List<Answers.Curve> curves,
    double[] fitBand) {
  static ResultArrays of(Result result) {
    Inputs inputs = result.inputs();
    Snapshot last = result.last();
    Assessment assessment = result.assessment();
    // The draws would keep the operator in memory.
    Assessment.Band band = assessment.band();
    return new ResultArrays(
        inputs.grid(),
        inputs.samples(),
        inputs.data(),
        inputs.exact(),
        last.solution(),
        last.fitted(),
        last.history(),
        result.frames(),
        result.monotonicity().witness(),
        assessment.missing(),
        assessment.outliers(),
        band == null ? null : new Assessment.Band(band.lower(), band.upper()),
        inputs.obstacles(),
        assessment.gridError(),
        assessment.answers().curves(),
        assessment.answers().fitBand());
  }

  /** Returns a result whose arrays are empty. It still tells whether there is a band. */
  static Result strip(Result result) {
    double[] empty = Outcome.NO_VALUES;
    return new ResultArrays(
            Outcome.NO_GRID,
            Samples.atNodes(Outcome.NO_GRID, 1),
            empty,
            null,
            empty,
            empty,
            Outcome.NO_HISTORY,
            List.of(),
            null,
            Outcome.NO_INDICES,
            Outcome.NO_INDICES,
            result.assessment().band() == null ? null : Outcome.NO_BAND,
            null,
            null,
            List.of(),
            empty)
        .into(result);
  }

  /** Returns a result with these arrays in place of its own. */
  Result into(Result result) {
    Inputs inputs = result.inputs();
    Snapshot last = result.last();
    Assessment assessment = result.assessment();
    return new Result(
        result.source(),
        result.status(),
        result.message(),
        new Inputs(
            grid,
            samples,
            inputs.unknown(),
            data,
            exact,
            inputs.delta(),
            inputs.sigma(),
            obstacles,
            inputs.quantities()),
        result.approach(),
        new Snapshot(
            last.iterations(),
            last.time(),
            last.residual(),
            last.threshold(),
            last.relativeError(),
            solution,
            fitted,
            history),
        new Assessment(
            assessment.constants(),
            assessment.noise(),
            missing,
            outliers,
            band,
            assessment.whyNoBand(),
            assessment.choices(),
            assessment.size(),
            gridError,
            assessment.answers().withArrays(curves, fitBand)),
        frames,
        new Monotonicity(
            result.monotonicity().verdict(), result.monotonicity().explanation(), witness),
        result.warnings(),
        result.applications(),
        result.seconds());
  }

  /** Returns a little more than the size of the file. */
  long bytes() {
    int ownCoordinates = samples.kind() == Samples.Kind.POINTS ? samples.dimensions() : 0;
    long doubles =
        (band == null && obstacles == null ? 7L : 9L) * grid.size()
            + (gridError == null ? 0 : gridError.length)
            + fitBand.length
            + curves.stream()
                .mapToLong(one -> (3L + one.places().size()) * one.values().length)
                .sum()
            + 2L * samples.size()
            + (1L + samples.apart().size()) * ownCoordinates * samples.points()
            + 4L * history.size();
    long halves = (long) frames.size() * grid.size() + missing.length + outliers.length;
    return doubles * Double.BYTES + halves * Float.BYTES;
  }
}
