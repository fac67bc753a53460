package org.dsm.monotone.ui.run;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Frame;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.problem.Inputs;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.problem.Result;
import org.dsm.monotone.problem.Snapshot;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The bulk of a result, and its file: a version, big-endian arrays that each follow their length,
 * and a CRC-32 of it all, since damaged numbers would still draw a plausible chart.
 */
record ResultArrays(
    Grid grid,
    double[] data,
    double @Nullable [] exact,
    double[] solution,
    double[] fitted,
    History history,
    List<Frame> frames,
    Monotonicity.@Nullable Witness witness) {
  private static final int VERSION = 1;
  private static final double[] EMPTY = Outcome.NO_VALUES;

  static final ResultArrays NONE =
      new ResultArrays(
          Outcome.NO_GRID, EMPTY, null, EMPTY, EMPTY, Outcome.NO_HISTORY, List.of(), null);

  static ResultArrays of(Result result) {
    Inputs inputs = result.inputs();
    Snapshot last = result.last();
    return new ResultArrays(
        inputs.grid(),
        inputs.data(),
        inputs.exact(),
        last.solution(),
        last.fitted(),
        last.history(),
        result.frames(),
        result.monotonicity().witness());
  }

  /** Returns a result with these arrays in place of its own. */
  Result into(Result result) {
    Inputs inputs = result.inputs();
    Snapshot last = result.last();
    return new Result(
        result.source(),
        result.status(),
        result.message(),
        new Inputs(grid, inputs.unknown(), data, exact, inputs.delta(), inputs.sigma()),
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
        Assessment.NONE,
        frames,
        new Monotonicity(
            result.monotonicity().verdict(), result.monotonicity().explanation(), witness),
        result.warnings(),
        result.applications(),
        result.seconds());
  }

  /** Returns a little more than the size of the file. */
  long bytes() {
    return (9L * Double.BYTES + (long) frames.size() * Float.BYTES) * grid.size()
        + 4L * Double.BYTES * history.size();
  }

  void write(OutputStream stream) throws IOException {
    CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32());
    DataOutputStream out = new DataOutputStream(checked);
    out.writeInt(VERSION);
    out.writeInt(grid.dimensions());
    for (Axis axis : grid.axes()) {
      out.writeUTF(axis.name());
      out.writeUTF(axis.kind().name());
      writeAll(out, axis.nodes(), axis.weights());
    }
    writeAll(out, data, exact == null ? EMPTY : exact, solution, fitted);
    writeAll(
        out, history.position(), history.residual(), history.regularization(), history.error());
    out.writeBoolean(witness != null);
    if (witness != null) {
      writeAll(out, witness.u(), witness.v());
      out.writeDouble(witness.innerProduct());
    }
    out.writeInt(frames.size());
    for (Frame frame : frames) {
      out.writeDouble(frame.position());
      ByteBuffer bytes = ByteBuffer.allocate(frame.solution().length * Float.BYTES);
      bytes.asFloatBuffer().put(frame.solution());
      out.writeInt(frame.solution().length);
      out.write(bytes.array());
    }
    out.writeLong(checked.getChecksum().getValue());
  }

  private static void writeAll(DataOutputStream out, double[]... arrays) throws IOException {
    for (double[] values : arrays) {
      ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
      bytes.asDoubleBuffer().put(values);
      out.writeInt(values.length);
      out.write(bytes.array());
    }
  }

  /** Reads a file of the given size, which bounds what its lengths may claim. */
  static ResultArrays read(InputStream stream, long size) throws IOException {
    CheckedInputStream checked = new CheckedInputStream(stream, new CRC32());
    Input in = new Input(new DataInputStream(checked), size);
    try {
      if (in.data.readInt() != VERSION) {
        throw new IOException("its numbers were saved by a later release, or are damaged");
      }
      List<Axis> axes = in.data.readInt() == 1 ? List.of(in.axis()) : List.of(in.axis(), in.axis());
      double[] data = in.doubles();
      double[] exact = in.doubles();
      double[] solution = in.doubles();
      double[] fitted = in.doubles();
      History history = new History(in.doubles(), in.doubles(), in.doubles(), in.doubles(), 0);
      Monotonicity.Witness witness =
          in.data.readBoolean()
              ? new Monotonicity.Witness(in.doubles(), in.doubles(), in.data.readDouble())
              : null;
      List<Frame> frames = new ArrayList<>();
      for (int left = in.data.readInt(); left > 0; left--) {
        frames.add(new Frame(in.data.readDouble(), in.floats()));
      }
      if (checked.getChecksum().getValue() != in.data.readLong()) {
        throw new IllegalArgumentException("Wrong checksum");
      }
      Grid grid = axes.size() == 1 ? Grid.of(axes.get(0)) : Grid.of(axes.get(0), axes.get(1));
      return new ResultArrays(
          grid, data, exact.length == 0 ? null : exact, solution, fitted, history, frames, witness);
    } catch (IllegalArgumentException | EOFException | UTFDataFormatException e) {
      throw new IOException("its saved numbers are damaged", e);
    }
  }

  private record Input(DataInputStream data, long size) {
    Axis axis() throws IOException {
      return new Axis(data.readUTF(), Axis.Kind.valueOf(data.readUTF()), doubles(), doubles());
    }

    double[] doubles() throws IOException {
      ByteBuffer bytes = array(Double.BYTES);
      double[] values = new double[bytes.capacity() / Double.BYTES];
      bytes.asDoubleBuffer().get(values);
      return values;
    }

    float[] floats() throws IOException {
      ByteBuffer bytes = array(Float.BYTES);
      float[] values = new float[bytes.capacity() / Float.BYTES];
      bytes.asFloatBuffer().get(values);
      return values;
    }

    private ByteBuffer array(int width) throws IOException {
      long length = (long) data.readInt() * width;
      if (length < 0 || length > Math.min(size, Integer.MAX_VALUE)) {
        throw new IllegalArgumentException("An array is longer than its file");
      }
      byte[] bytes = new byte[(int) length];
      data.readFully(bytes);
      return ByteBuffer.wrap(bytes);
    }
  }
}
