package org.dsm.monotone.data.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.BinaryNumber;
import org.dsm.monotone.data.input.BinaryNumber.Kind;
import org.dsm.monotone.data.input.DataFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads HDF5 with jHDF, and so MATLAB's version 7.3 and netCDF-4: datasets of real numbers, and
 * such fields of records. Links are not followed, as they may lead to other files.
 */
public final class Hdf5Files {
  /** The bits of an IEEE 754 fraction, by the bytes of the number. */
  private static final Map<Integer, Integer> FRACTION_BITS = Map.of(2, 10, 4, 23, 8, 52);

  /** MATLAB stores these as whole numbers, which are not their values. */
  private static final List<String> NO_NUMBERS =
      List.of("MATLAB_empty", "MATLAB_object_decode", "MATLAB_sparse");

  private final DataFile file;
  private final List<Variable> found = new ArrayList<>();
  private final Set<Long> groups = new HashSet<>();
  private int nodes;

  private Hdf5Files(DataFile file) {
    this.file = file;
  }

  public static <T> T read(DataFile file, Variables.Use<T> use) throws DataException {
    return Libraries.guard(
        file,
        "HDF5",
        () -> {
          // Given a path, jHDF would map the file, and Windows would keep it locked.
          try (SeekableByteChannel channel = Files.newByteChannel(file.path());
              HdfFile root = new HdfFile(channel, URI.create("file:/data"))) {
            Hdf5Files reader = new Hdf5Files(file);
            reader.list(root, "");
            return use.of(new Variables(file, reader.found));
          }
        });
  }

  private void list(Group group, String prefix) throws DataException {
    for (Node node : group) {
      file.checkCancelled();
      Variables.checkCount(file, ++nodes);
      if (node.isLink() || node.getName().startsWith("#") || holdsNoNumbers(node)) {
        continue;
      }
      if (node instanceof Dataset dataset) {
        add(dataset, prefix + node.getName(), dataset.getDataType(), 0);
      } else if (node instanceof Group inner && groups.add(inner.getAddress())) {
        list(inner, prefix + node.getName() + "/");
      }
    }
  }

  private static boolean holdsNoNumbers(Node node) {
    Attribute type = node.getAttribute("MATLAB_class");
    return type != null
        && ("char".equals(type.getData())
            || NO_NUMBERS.stream().anyMatch(node.getAttributes()::containsKey));
  }

  private void add(Dataset dataset, String path, DataType type, int offset) throws DataException {
    if (type instanceof CompoundDataType record) {
      for (CompoundDataMember member : record.getMembers()) {
        Variables.checkCount(file, ++nodes);
        add(
            dataset,
            path + "/" + member.getName(),
            member.getDataType(),
            offset + member.getOffset());
      }
    }
    BinaryNumber number = number(type);
    if (number == null || !number.isSupported()) {
      return;
    }
    // MATLAB writes its dimensions in reverse.
    boolean isMatlab = dataset.getAttribute("MATLAB_class") != null;
    long[] stored = dataset.getDimensionsAsLong();
    long[] shape =
        IntStream.range(0, stored.length)
            .mapToLong(i -> stored[isMatlab ? stored.length - 1 - i : i])
            .toArray();
    found.add(
        new Variable(
            path,
            shape,
            isMatlab,
            isMatlab ? "MATLAB array" : "HDF5 dataset",
            sink ->
                new Hdf5Values(file, dataset, number, offset).copyTo(unpacking(dataset, sink))));
  }

  private static @Nullable BinaryNumber number(DataType type) {
    int bits = Byte.SIZE * type.getSize();
    if (type instanceof FixedPoint whole
        && whole.getBitOffset() == 0
        && (whole.getBitPrecision() == bits || !whole.isSigned())) {
      return new BinaryNumber(
          whole.isSigned() ? Kind.SIGNED : Kind.UNSIGNED, bits, whole.getByteOrder());
    }
    if (type instanceof FloatingPoint real
        && real.getMantissaSize() == FRACTION_BITS.getOrDefault(type.getSize(), -1)) {
      return new BinaryNumber(Kind.FLOAT, bits, real.getByteOrder());
    }
    return type instanceof EnumDataType choice ? number(choice.getBaseType()) : null;
  }

  /** By the CF conventions of netCDF, attributes mark the gaps and scale packed numbers. */
  private static Variable.Sink unpacking(Dataset dataset, Variable.Sink sink) {
    double fill = attribute(dataset, "_FillValue", Double.NaN);
    double missing = attribute(dataset, "missing_value", Double.NaN);
    double scale = attribute(dataset, "scale_factor", 1);
    double offset = attribute(dataset, "add_offset", 0);
    return (index, value) ->
        sink.accept(index, value == fill || value == missing ? Double.NaN : value * scale + offset);
  }

  private static double attribute(Dataset dataset, String name, double otherwise) {
    Attribute attribute = dataset.getAttribute(name);
    Object data = attribute == null || attribute.getSize() != 1 ? null : attribute.getData();
    Object value = data != null && data.getClass().isArray() ? Array.get(data, 0) : data;
    return value instanceof Number number ? number.doubleValue() : otherwise;
  }
}
