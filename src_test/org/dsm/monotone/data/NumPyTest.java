package org.dsm.monotone.data;

import static org.dsm.monotone.data.Folder.DATA;
import static org.dsm.monotone.data.Folder.grid;
import static org.dsm.monotone.data.Folder.numbers;
import static org.dsm.monotone.data.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumPyTest {
  @TempDir Path directory;

  static byte[] array(String type, boolean byColumns, String shape, byte[] data) {
    byte[] header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }  \n"
            .formatted(type, byColumns ? "True" : "False", shape)
            .getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(10 + header.length + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(HexFormat.of().parseHex("934e554d50590100"))
        .putShort((short) header.length)
        .put(header)
        .put(data)
        .array();
  }

  private Folder folder(String type, boolean byColumns, String shape, String hex) throws Exception {
    return new Folder(directory).with(array(type, byColumns, shape, HexFormat.of().parseHex(hex)));
  }

  @ParameterizedTest
  @CsvSource({
    "<f8,000000000000f83f00000000000000c0,1.5 -2",
    ">f4,3fc00000c0000000,1.5 -2",
    "<f2,003e0180,1.5 -5.9604644775390625e-8",
    "|i1,7ffd,127 -3",
    "<u2,ffff0100,65535 1",
    ">i4,fffffffe00000100,-2 256",
    "<u8,00000000000000800100000000000000,9223372036854775808 1",
    "|b1,0100,1 0"
  })
  void readsEveryRealType(String type, String hex, String values) throws Exception {
    assertArrayEquals(numbers(values), folder(type, false, "2,", hex).values(grid(0, 1, 2)));
  }

  @Test
  void readsAMatrixInEitherOrder() throws Exception {
    Grid grid = Grid.of(Axis.index("i", 2), Axis.index("j", 3));
    assertArrayEquals(
        numbers("1 2 3 4 5 6"), folder("|u1", false, "2, 3, 1", "010203040506").values(grid));
    assertArrayEquals(
        numbers("1 2 3 4 5 6"), folder("|u1", true, "2, 3", "010402050306").values(grid));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "<c32;1,;long doubles",
        "|O;1,;objects",
        "|u1;2, 2, 2;has the shape (2, 2, 2)",
        "|u1;0,;with values in it",
        "|u1;9,;ends before its last value",
        "|u1;4,;more follows its first array",
        "<f8;99999999, 99999999;passes the limit"
      })
  void namesWhatItCannotRead(String type, String shape, String message) {
    refused(message, () -> folder(type, false, shape, "0102030405060708").files().table(DATA));
  }
}
