package org.dsm.monotone.data.array;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.DeflatePipelineFilter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.BinaryNumber;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.input.Words;
import org.jspecify.annotations.Nullable;

/**
 * The values of one dataset, or of one field of its records. Chunks are read one by one: asked for
 * all, jHDF would put 0 for the fill value, and unpack a chunk to any size.
 *
 * @param offset of the field, in bytes
 */
record Hdf5Values(DataFile file, Dataset dataset, BinaryNumber number, int offset) {
  /** A chunk as it is stored, unpacked and unshuffled. */
  private static final int COPIES = 4;

  void copyTo(Variable.Sink sink) throws IOException, DataException {
    String name = "the dataset " + Words.quote(dataset.getPath());
    if (dataset.isEmpty()) {
      throw file.error(name + " has no values in this file.");
    }
    if (dataset instanceof ChunkedDataset chunked) {
      copyChunks(chunked, name, sink);
      return;
    }
    file.reserve(
        (double) dataset.getSize(),
        dataset.getDataType().getSize(),
        name + " has " + Words.count(dataset.getSize(), "value"));
    ByteBuffer bytes = ((DatasetBase) dataset).getDataBuffer().slice();
    for (int i = 0; i < dataset.getSize(); i++) {
      sink.accept(i, value(bytes, i));
    }
  }

  private void copyChunks(ChunkedDataset chunked, String name, Variable.Sink sink)
      throws IOException, DataException {
    int[] shape = dataset.getDimensions();
    int[] sides = chunked.getChunkDimensions();
    int[] counts = new int[shape.length];
    Arrays.setAll(counts, d -> (shape[d] - 1) / sides[d] + 1);
    if (product(counts) > Limits.CHUNKS) {
      throw file.tooLarge(
          name + " passes the limit of " + Words.count(Limits.CHUNKS, "chunk") + ".");
    }
    int bytesEach = dataset.getDataType().getSize();
    file.reserve(
        product(sides) * bytesEach / Double.BYTES,
        COPIES * Double.BYTES,
        name + " has chunks of " + Words.count((long) product(sides), "value"));
    double fill = dataset.getFillValue() instanceof Number given ? given.doubleValue() : 0;
    int[] origin = new int[shape.length];
    int[] inside = new int[shape.length];
    int[] at = new int[shape.length];
    for (int chunk = 0; chunk < product(counts); chunk++) {
      file.checkCancelled();
      unravel(chunk, counts, origin);
      Arrays.setAll(origin, d -> origin[d] * sides[d]);
      Arrays.setAll(inside, d -> Math.min(sides[d], shape[d] - origin[d]));
      ByteBuffer bytes = unpack(chunked, origin, (long) (product(sides) * bytesEach));
      for (int i = (int) product(inside) - 1; i >= 0; i--) {
        unravel(i, inside, at);
        int inChunk = 0;
        int inDataset = 0;
        for (int d = 0; d < shape.length; d++) {
          inChunk = inChunk * sides[d] + at[d];
          inDataset = inDataset * shape[d] + origin[d] + at[d];
        }
        sink.accept(inDataset, bytes == null ? fill : value(bytes, inChunk));
      }
    }
  }

  /** Returns a chunk, or null if it was never written. */
  private static @Nullable ByteBuffer unpack(ChunkedDataset chunked, int[] origin, long size)
      throws IOException {
    ByteBuffer stored;
    try {
      stored = chunked.getRawChunkBuffer(origin);
    } catch (HdfException e) {
      if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
        return null;
      }
      throw e;
    }
    if (chunked.getFilters().stream()
        .anyMatch(filter -> filter.getId() == DeflatePipelineFilter.ID)) {
      byte[] packed = new byte[stored.remaining()];
      stored.get(packed);
      try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
        if (in.skip(2 * size + Long.BYTES) == 2 * size + Long.BYTES) {
          throw new ZipException("A chunk unpacks to more than its size.");
        }
      }
    }
    return ByteBuffer.wrap(chunked.getDecompressedChunk(origin));
  }

  private double value(ByteBuffer bytes, int index) {
    byte[] value = new byte[number.bits() / Byte.SIZE];
    bytes.get(index * dataset.getDataType().getSize() + offset, value);
    return number.value(number.bitsAt(value, 0));
  }

  private static double product(int[] lengths) {
    return IntStream.of(lengths).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private static void unravel(int index, int[] lengths, int[] position) {
    int rest = index;
    for (int d = lengths.length - 1; d >= 0; d--) {
      position[d] = rest % lengths[d];
      rest /= lengths[d];
    }
  }
}
