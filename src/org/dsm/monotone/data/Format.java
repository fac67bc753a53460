package org.dsm.monotone.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;

/** The kinds of data file, told apart by their first bytes, as names mislead. */
enum Format {
  TEXT,
  MATRIX_MARKET,
  WORKBOOK,
  NUMPY,
  NUMPY_ARCHIVE,
  MATLAB,
  HDF5,
  IMAGE,
  TIFF,
  GREY_MAP;

  private static final List<String> IMAGES = List.of("89504e47", "ffd8ff");
  private static final List<String> TIFFS = List.of("49492a00", "4d4d002a", "49492b00", "4d4d002b");

  private static final Map<String, String> REFUSED =
      Map.of(
          "d0cf11e0", "an old (.xls) or password-protected workbook. Save it as .xlsx or CSV.",
          "1f8b", "compressed with gzip. Unpack it first.",
          "43444601", "a classic netCDF file. Save it as netCDF-4.",
          "43444602", "a classic netCDF file. Save it as netCDF-4.",
          "255044462d", "a PDF document, not a table.");

  /** The name of an archive's first entry stands at byte 30. */
  private static final Pattern ZIP_OF_ARRAYS = Pattern.compile("(?s).{30}[^\\x00-\\x1F]*\\.npy");

  /** A block for the user may come first, as in MATLAB's version 7.3. */
  private static final Pattern HDF5_START = Pattern.compile("(?s)(?:.{512}){0,4}\\x89HDF\\r\\n");

  private static final Pattern MATLAB_START =
      Pattern.compile("(?s).{124}(?:\\x00\\x01IM|\\x01\\x00MI)");
  private static final Pattern GREY_MAP_START = Pattern.compile("P[25]\\s+[#\\d]");
  private static final Pattern MATRIX_MARKET_START =
      Pattern.compile("[^%\\w]*%%?MatrixMarket", Pattern.CASE_INSENSITIVE);

  private static final Pattern JCAMP =
      Pattern.compile("(?im)^[^#\\w\\r\\n]{0,9}## *(?:JCAMP[-_ ]?DX|XYDATA) *=");
  private static final Pattern CONTROL = Pattern.compile("[\\x01-\\x08\\x0E-\\x19]");

  static Format of(DataFile file) throws IOException, DataException {
    long size = TextFiles.size(file.path());
    if (size == 0) {
      throw file.error("the file is empty.");
    }
    if (size > Limits.FILE_BYTES) {
      throw file.tooLarge(
          "it is larger than the limit of " + Limits.megabytes(Limits.FILE_BYTES) + ".");
    }
    byte[] head = TextFiles.head(file.path());
    for (Map.Entry<String, String> refused : REFUSED.entrySet()) {
      if (startsWith(head, refused.getKey())) {
        throw file.error("it is " + refused.getValue());
      }
    }
    String latin = new String(head, StandardCharsets.ISO_8859_1);
    if (startsWith(head, "504b0304")) {
      return ZIP_OF_ARRAYS.matcher(latin).lookingAt() ? NUMPY_ARCHIVE : WORKBOOK;
    }
    if (HDF5_START.matcher(latin).lookingAt()) {
      return HDF5;
    }
    if (MATLAB_START.matcher(latin).lookingAt()) {
      return MATLAB;
    }
    if (startsWith(head, "934e554d5059")) {
      return NUMPY;
    }
    if (TIFFS.stream().anyMatch(magic -> startsWith(head, magic))) {
      return TIFF;
    }
    String text = text(head);
    boolean binary = isBinary(text);
    if (IMAGES.stream().anyMatch(magic -> startsWith(head, magic))
        || (binary && startsWith(head, "424d"))) {
      return IMAGE;
    }
    if (GREY_MAP_START.matcher(latin).lookingAt()) {
      return GREY_MAP;
    }
    if (binary) {
      throw file.error(
          "it is not a text table, an .xlsx workbook, an image, or a file of Matrix Market, NumPy, MATLAB or HDF5.");
    }
    if (JCAMP.matcher(text).find()) {
      throw file.error(
          "it is a JCAMP-DX spectrum, whose lines are packed and scaled. Export it as two columns of text (CSV or XY).");
    }
    return MATRIX_MARKET_START.matcher(text).lookingAt() ? MATRIX_MARKET : TEXT;
  }

  /** Returns whether the format has lines, among which the table must be found. */
  boolean hasRows() {
    return this == TEXT || this == WORKBOOK;
  }

  boolean hasVariables() {
    return this == NUMPY_ARCHIVE || this == MATLAB || this == HDF5;
  }

  boolean isImage() {
    return this == IMAGE || this == TIFF || this == GREY_MAP;
  }

  private static String text(byte[] head) throws IOException {
    StringWriter text = new StringWriter();
    TextFiles.decode(new ByteArrayInputStream(head), head.length).transferTo(text);
    return text.toString();
  }

  /** Instruments pad a title with zero bytes, so those alone do not make a file binary. */
  private static boolean isBinary(String text) {
    return text.indexOf(0) >= 0 && (CONTROL.matcher(text).find() || text.lines().count() < 2);
  }

  private static boolean startsWith(byte[] bytes, String hex) {
    byte[] start = HexFormat.of().parseHex(hex);
    return bytes.length >= start.length
        && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
  }
}
