package org.dsm.monotone.problem;

import java.util.Arrays;
import org.dsm.monotone.space.Samples;
import org.dsm.monotone.space.Window;

/** Leaves the margin of an open boundary out of everything that a run shows. */
record Cropping(Window window) {
  RunListener around(RunListener listener) {
    return new RunListener() {
      @Override
      public boolean isCancelled() {
        return listener.isCancelled();
      }

      @Override
      public void progressed(String activity, double fraction) {
        listener.progressed(activity, fraction);
      }

      @Override
      public boolean wantsSnapshots() {
        return listener.wantsSnapshots();
      }

      @Override
      public void iterated(Inputs inputs, Snapshot snapshot) {
        listener.iterated(of(inputs), of(snapshot, inputs.samples()));
      }
    };
  }

  Result of(Result wide) {
    Samples samples = wide.inputs().samples();
    return new Result(
        wide.source(),
        wide.status(),
        wide.message(),
        of(wide.inputs()),
        wide.approach(),
        of(wide.last(), samples),
        of(wide.assessment(), samples),
        wide.frames().stream().map(this::of).toList(),
        wide.monotonicity(),
        wide.warnings(),
        wide.applications(),
        wide.seconds());
  }

  private Inputs of(Inputs wide) {
    Samples samples = wide.samples();
    double[] exact = wide.exact();
    return new Inputs(
        window.inner(),
        samples.on(window.inner()),
        wide.unknown(),
        ofData(wide.data(), samples),
        exact == null ? null : window.cropped(exact),
        wide.delta(),
        wide.sigma(),
        null,
        wide.quantities());
  }

  private Snapshot of(Snapshot wide, Samples samples) {
    return new Snapshot(
        wide.iterations(),
        wide.time(),
        wide.residual(),
        wide.threshold(),
        wide.relativeError(),
        window.cropped(wide.solution()),
        ofData(wide.fitted(), samples),
        wide.history());
  }

  private Assessment of(Assessment wide, Samples samples) {
    Assessment.Band band = wide.band();
    double[] gridError = wide.gridError();
    return new Assessment(
        wide.constants(),
        wide.noise(),
        ofEntries(wide.missing(), samples),
        ofEntries(wide.outliers(), samples),
        band == null
            ? null
            : new Assessment.Band(
                window.cropped(band.lower()),
                window.cropped(band.upper()),
                wide.draws().map(this::of).orElse(null)),
        wide.whyNoBand(),
        wide.choices(),
        wide.size(),
        gridError == null ? null : window.cropped(gridError),
        wide.answers());
  }

  private Draws of(Draws wide) {
    return index -> {
      Draws.Draw draw = wide.get(index);
      return new Draws.Draw(window.cropped(draw.u()), draw.constants());
    };
  }

  private Frame of(Frame wide) {
    float[] values = new float[window.inner().size()];
    for (int node = 0; node < values.length; node++) {
      values[node] = wide.solution()[window.outerIndex(node)];
    }
    return new Frame(wide.position(), values);
  }

  private double[] ofData(double[] values, Samples samples) {
    return samples.grid().isPresent() ? window.cropped(values) : values;
  }

  private int[] ofEntries(int[] entries, Samples samples) {
    return samples.grid().isPresent()
        ? Arrays.stream(entries).map(window::innerIndex).filter(entry -> entry >= 0).toArray()
        : entries;
  }
}
