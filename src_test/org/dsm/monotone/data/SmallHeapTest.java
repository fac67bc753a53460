package org.dsm.monotone.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.glaforge.i18n.io.SmartEncodingInputStream;
import com.ning.compress.lzf.LZFException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.jhdf.HdfFile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jpountz.lz4.LZ4Factory;
import org.apache.commons.lang3.ArrayUtils;
import org.dsm.monotone.data.input.Limits;
import org.ejml.data.DMatrix;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Matrix;

/**
 * Files that are, or claim to be, too large are refused in a JVM that exits if it runs out of
 * memory.
 */
class SmallHeapTest {
  @TempDir Path directory;

  private final Map<String, String> expected = new LinkedHashMap<>();

  /** The other JVM: reads each file of a folder and prints what came of it. */
  public static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      for (String name : List.of(arguments).subList(1, arguments.length)) {
        try {
          DataFiles files = new DataFiles(Path.of(arguments[0]), () -> false);
          // A variable's name is that of its file.
          Request request = Request.of(name);
          request =
              name.endsWith(".h5") ? request.with("column", name.replace(".h5", "")) : request;
          System.out.println(name + ": read " + files.matrix(request).value().getNumRows());
        } catch (DataException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void refusesBeforeTheMemoryRunsOut() throws Exception {
    String banner = "%%MatrixMarket matrix ";
    add(
        "rows.mtx",
        banner + "coordinate real general\n2000000000 2000000000 1\n1 1 1",
        "passes the limit");
    add(
        "columns.mtx",
        banner + "coordinate real general\n100000000 100000000 1\n1 1 1",
        "of memory");
    add("entries.mtx", banner + "coordinate real general\n9 9 100000000\n1 1 1", "of memory");
    add("array.mtx", banner + "array real general\n10000 10000\n1", "of memory");
    add("word.mtx", banner + "array real general\n1 1\n" + "1".repeat(30_000_000), "too long");
    add("pixels.pgm", "P5 10000 10000 255\n", "of memory");
    add("pixels.png", claiming(60_000), "passes the limit");
    add("fewer-pixels.png", claiming(10_000), "of memory");
    add("long.csv", "1 2 3 4 5 6 7 8\n".repeat(700_000), "free memory");
    add("wide.csv", "1,".repeat(5_000_000), "more cells than fit");
    add("cell.csv", "1".repeat(30_000_000), "a cell is longer");
    add("words.csv", "word\n".repeat(3_000_000), "no numbers up to here");
    add("prose.csv", ("word".repeat(2500) + "\n").repeat(4000), "free memory");
    add("bomb.xlsx", Workbooks.of(" ".repeat(40_000_000)), "unpacks to far more");
    add(
        "tag.xlsx",
        Workbooks.of("<row r='" + "1".repeat(15_000_000) + "'/>"),
        "unpacks to far more");
    add("nested.xlsx", Workbooks.of("<a>".repeat(1_000_000)), "damaged");
    add(
        "sparse.xlsx",
        Workbooks.of("<row><c r='XFD1'><v>1</v></c></row>".repeat(10_000)),
        "free memory");
    byte[] claims = Files.readAllBytes(Folder.BINARY.path().resolve("claims.h5"));
    add("huge.h5", claims, "passes the limit");
    add("large.h5", claims, "of memory");
    add("chunk.h5", claims, "has chunks of");
    add("bomb.h5", claims, "damaged");
    add(
        "claim.npz",
        zipped(1, NumPyTest.array("<f8", false, "9999, 9999", new byte[8])),
        "of memory");
    add("many.npz", zipped(Limits.VARIABLES + 1, new byte[1]), "passes the limit");
    Matrix zeros = Mat5.newMatrix(2500, 2000);
    add("zeros.mat", saved(zeros), "of memory");
    add("struct.mat", saved(Mat5.newStruct().set("a", zeros)), "of memory");
    add("huge.csv", "1\n", "larger than the limit");
    try (RandomAccessFile huge =
        new RandomAccessFile(directory.resolve("huge.csv").toFile(), "rw")) {
      huge.setLength(Limits.FILE_BYTES + 1);
    }
    add("fits.csv", "0.25,1.5\n".repeat(200_000), "read 200000");

    List<String> lines = run();

    assertEquals(expected.size(), lines.size(), String.join("\n", lines));
    Iterator<String> line = lines.iterator();
    expected.forEach(
        (name, words) -> {
          String message = line.next();
          assertTrue(message.startsWith(name) && message.contains(words), message);
        });
  }

  private List<String> run() throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx32m",
            "-Dslf4j.internal.verbosity=ERROR",
            "-XX:+ExitOnOutOfMemoryError",
            "-cp",
            classPath()));
    command.addAll(List.of(Child.class.getName(), directory.toString()));
    command.addAll(expected.keySet());
    Path output = directory.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), "it hangs");
    } finally {
      process.destroyForcibly();
    }
    return Files.readAllLines(output, StandardCharsets.ISO_8859_1);
  }

  private static String classPath() throws URISyntaxException {
    StringJoiner path = new StringJoiner(File.pathSeparator);
    for (Class<?> type :
        List.of(
            Child.class,
            DataFiles.class,
            CsvReader.class,
            DMatrix.class,
            CommonOps_DSCC.class,
            SmartEncodingInputStream.class,
            Mat5.class,
            HdfFile.class,
            ArrayUtils.class,
            LZFException.class,
            LZ4Factory.class,
            Logger.class)) {
      path.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    return path.toString();
  }

  private static byte[] zipped(int count, byte[] array) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < count; i++) {
        zip.putNextEntry(new ZipEntry(i + ".npy"));
        zip.write(array);
      }
    }
    return bytes.toByteArray();
  }

  private byte[] saved(Array array) throws IOException {
    Path file = directory.resolve("draft.mat");
    Mat5.writeToFile(Mat5.newMatFile().addArray("a", array), file.toFile());
    return Files.readAllBytes(file);
  }

  /** Returns a PNG of one pixel whose header claims a square of some side. */
  private static byte[] claiming(int side) throws IOException {
    byte[] png = SurfaceTest.encode(new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY), "png");
    return ByteBuffer.wrap(png).putInt(16, side).putInt(20, side).array();
  }

  private void add(String name, String text, String words) throws IOException {
    add(name, text.getBytes(StandardCharsets.UTF_8), words);
  }

  private void add(String name, byte[] bytes, String words) throws IOException {
    Files.write(directory.resolve(name), bytes);
    expected.put(name, words);
  }
}
