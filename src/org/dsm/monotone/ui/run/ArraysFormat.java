package org.dsm.monotone.ui.run;

import java.io.BufferedInputStream;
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
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.dsm.monotone.problem.Answers;
import org.dsm.monotone.problem.Assessment;
import org.dsm.monotone.problem.Frame;
import org.dsm.monotone.problem.History;
import org.dsm.monotone.problem.Monotonicity;
import org.dsm.monotone.solver.Bounds;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.dsm.monotone.space.Samples;
import org.jspecify.annotations.Nullable;

/**
 * The file of a run's arrays: a version, big-endian arrays that each follow their length, and a
 * CRC-32 of it all, since damaged numbers would still draw a plausible chart. Version 1 ends after
 * the frames. Version 2 may go on after the band, if the file is longer than a checksum. Version 3
 * always does, and ends with the grid's error. Version 4 adds the fit's band and the reports that
 * are curves, version 5 whether the data is complex, and version 6 the samples of equations that
 * have their own.
 */
final class ArraysFormat {
  private static final int VERSION = 6;
  private static final double[] EMPTY = Outcome.NO_VALUES;

  private ArraysFormat() {}

  static void write(ResultArrays arrays, OutputStream stream) throws IOException {
    CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32());
    DataOutputStream out = new DataOutputStream(checked);
    out.writeInt(VERSION);
    out.writeInt(arrays.grid().dimensions());
    for (Axis axis : arrays.grid().axes()) {
      out.writeUTF(axis.name());
      out.writeUTF(axis.kind().name());
      writeAll(out, axis.nodes(), axis.weights());
    }
    double[] exact = Objects.requireNonNullElse(arrays.exact(), EMPTY);
    writeAll(out, arrays.data(), exact, arrays.solution(), arrays.fitted());
    History history = arrays.history();
    writeAll(
        out, history.position(), history.residual(), history.regularization(), history.error());
    Monotonicity.Witness witness = arrays.witness();
    out.writeBoolean(witness != null);
    if (witness != null) {
      writeAll(out, witness.u(), witness.v());
      out.writeDouble(witness.innerProduct());
    }
    out.writeInt(arrays.frames().size());
    for (Frame frame : arrays.frames()) {
      out.writeDouble(frame.position());
      ByteBuffer bytes = ByteBuffer.allocate(frame.solution().length * Float.BYTES);
      bytes.asFloatBuffer().put(frame.solution());
      out.writeInt(frame.solution().length);
      out.write(bytes.array());
    }
    out.writeInt(history.refined());
    writeSamples(out, arrays.samples());
    writeIndices(out, arrays.missing());
    writeIndices(out, arrays.outliers());
    Assessment.Band band = Objects.requireNonNullElse(arrays.band(), Outcome.NO_BAND);
    writeAll(out, band.lower(), band.upper());
    writeExtras(out, arrays.grid().fieldNames(), arrays.obstacles());
    writeAll(out, Objects.requireNonNullElse(arrays.gridError(), EMPTY));
    writeAll(out, arrays.fitBand());
    out.writeInt(arrays.curves().size());
    for (Answers.Curve curve : arrays.curves()) {
      out.writeUTF(curve.name());
      writeCoordinates(out, curve.places());
      writeAll(out, curve.values(), curve.lower(), curve.upper());
    }
    out.writeBoolean(arrays.samples().isComplex());
    out.writeInt(arrays.samples().apart().size());
    for (Samples own : arrays.samples().apart()) {
      writeCoordinates(out, own.coordinates());
    }
    out.writeLong(checked.getChecksum().getValue());
  }

  private static void writeExtras(
      DataOutputStream out, List<String> names, @Nullable Bounds obstacles) throws IOException {
    out.writeInt(names.size());
    for (String name : names) {
      out.writeUTF(name);
    }
    writeAll(
        out,
        obstacles == null ? EMPTY : obstacles.lower(),
        obstacles == null ? EMPTY : obstacles.upper());
  }

  private static void writeSamples(DataOutputStream out, Samples samples) throws IOException {
    out.writeUTF(samples.kind().name());
    out.writeInt(samples.equations());
    writeCoordinates(
        out, samples.kind() == Samples.Kind.POINTS ? samples.coordinates() : List.of());
  }

  private static void writeCoordinates(DataOutputStream out, List<Samples.Coordinate> coordinates)
      throws IOException {
    out.writeInt(coordinates.size());
    for (Samples.Coordinate coordinate : coordinates) {
      out.writeUTF(coordinate.name());
      writeAll(out, coordinate.values());
    }
  }

  private static void writeIndices(DataOutputStream out, int[] indices) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(indices.length * Integer.BYTES);
    bytes.asIntBuffer().put(indices);
    out.writeInt(indices.length);
    out.write(bytes.array());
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
    BufferedInputStream buffered = new BufferedInputStream(stream);
    CheckedInputStream checked = new CheckedInputStream(buffered, new CRC32());
    Input in = new Input(new DataInputStream(checked), size);
    try {
      int version = in.data.readInt();
      if (version < 1 || version > VERSION) {
        throw new IOException("its numbers were saved by a later release, or are damaged");
      }
      List<Axis> axes = in.data.readInt() == 1 ? List.of(in.axis()) : List.of(in.axis(), in.axis());
      double[] data = in.doubles();
      double[] exact = in.doubles();
      double[] solution = in.doubles();
      double[] fitted = in.doubles();
      double[][] course = {in.doubles(), in.doubles(), in.doubles(), in.doubles()};
      Monotonicity.Witness witness =
          in.data.readBoolean()
              ? new Monotonicity.Witness(in.doubles(), in.doubles(), in.data.readDouble())
              : null;
      List<Frame> frames = new ArrayList<>();
      for (int left = in.data.readInt(); left > 0; left--) {
        frames.add(new Frame(in.data.readDouble(), in.floats()));
      }
      Additions added = version == 1 ? Additions.NONE : in.additions();
      Extras extras = version > 1 && hasMoreThanChecksum(buffered) ? in.extras() : Extras.NONE;
      double[] gridError = version > 2 ? in.doubles() : EMPTY;
      double[] fitBand = version > 3 ? in.doubles() : EMPTY;
      List<Answers.Curve> curves = new ArrayList<>();
      for (int left = version > 3 ? in.data.readInt() : 0; left > 0; left--) {
        curves.add(
            new Answers.Curve(
                in.data.readUTF(), in.coordinates(), in.doubles(), in.doubles(), in.doubles()));
      }
      boolean isComplex = version > 4 && in.data.readBoolean();
      List<List<Samples.Coordinate>> apart = new ArrayList<>();
      for (int left = version > 5 ? in.data.readInt() : 0; left > 0; left--) {
        apart.add(in.coordinates());
      }
      // Nothing is built from counts that the checksum has not confirmed.
      if (checked.getChecksum().getValue() != in.data.readLong()) {
        throw new IllegalArgumentException("Wrong checksum");
      }
      Grid grid =
          (axes.size() == 1 ? Grid.of(axes.get(0)) : Grid.of(axes.get(0), axes.get(1)))
              .withFields(extras.fieldNames);
      return new ResultArrays(
          grid,
          (apart.isEmpty()
                  ? added.samples(grid, data.length)
                  : Samples.joined(apart.stream().map(own -> Samples.at(own, 1)).toList()))
              .complex(isComplex),
          data,
          exact.length == 0 ? null : exact,
          solution,
          fitted,
          new History(course[0], course[1], course[2], course[3], added.refined),
          frames,
          witness,
          added.missing,
          added.outliers,
          added.band.lower().length == 0 ? null : added.band,
          extras.obstacles,
          gridError.length == 0 ? null : gridError,
          curves,
          fitBand);
    } catch (IllegalArgumentException | EOFException | UTFDataFormatException e) {
      throw new IOException("its saved numbers are damaged", e);
    }
  }

  private static boolean hasMoreThanChecksum(BufferedInputStream in) throws IOException {
    in.mark(Long.BYTES + 1);
    int left = in.readNBytes(Long.BYTES + 1).length;
    in.reset();
    return left > Long.BYTES;
  }

  /** What only runs with several unknown functions or with obstacles have. */
  private record Extras(List<String> fieldNames, @Nullable Bounds obstacles) {
    static final Extras NONE = new Extras(List.of(), null);
  }

  /** What version 2 adds. */
  private record Additions(
      int refined,
      Samples.Kind kind,
      int equations,
      List<Samples.Coordinate> coordinates,
      int[] missing,
      int[] outliers,
      Assessment.Band band) {
    static final Additions NONE =
        new Additions(
            0,
            Samples.Kind.NODES,
            1,
            List.of(),
            Outcome.NO_INDICES,
            Outcome.NO_INDICES,
            Outcome.NO_BAND);

    Samples samples(Grid grid, int values) {
      return switch (kind) {
        case NODES -> Samples.atNodes(grid, equations);
        case POINTS -> Samples.at(coordinates, equations);
        case ROWS -> Samples.rows(values / equations, equations);
      };
    }
  }

  private record Input(DataInputStream data, long size) {
    Axis axis() throws IOException {
      return new Axis(data.readUTF(), Axis.Kind.valueOf(data.readUTF()), doubles(), doubles());
    }

    Additions additions() throws IOException {
      int refined = data.readInt();
      Samples.Kind kind = Samples.Kind.valueOf(data.readUTF());
      int equations = data.readInt();
      return new Additions(
          refined,
          kind,
          equations,
          coordinates(),
          indices(),
          indices(),
          new Assessment.Band(doubles(), doubles()));
    }

    List<Samples.Coordinate> coordinates() throws IOException {
      List<Samples.Coordinate> coordinates = new ArrayList<>();
      for (int left = data.readInt(); left > 0; left--) {
        coordinates.add(new Samples.Coordinate(data.readUTF(), doubles()));
      }
      return coordinates;
    }

    Extras extras() throws IOException {
      List<String> names = new ArrayList<>();
      for (int left = data.readInt(); left > 0; left--) {
        names.add(data.readUTF());
      }
      Bounds obstacles = new Bounds(doubles(), doubles(), "obstacle", true);
      return new Extras(names, obstacles.lower().length == 0 ? null : obstacles);
    }

    int[] indices() throws IOException {
      ByteBuffer bytes = array(Integer.BYTES);
      int[] values = new int[bytes.capacity() / Integer.BYTES];
      bytes.asIntBuffer().get(values);
      return values;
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
