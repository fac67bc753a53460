package org.dsm.monotone.data.workbook;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dsm.monotone.data.DataException;
import org.dsm.monotone.data.input.DataFile;
import org.dsm.monotone.data.input.Limits;
import org.dsm.monotone.data.input.Words;
import org.dsm.monotone.data.table.Row;
import org.jspecify.annotations.Nullable;

/**
 * One XML file in a workbook's archive, read as a stream. Entities are off, and the bytes are
 * counted as they are unpacked, because the sizes that an archive states can be false.
 */
final class WorkbookPart implements AutoCloseable {
  private static final int DEEPEST = 100;
  private static final String JAXP = "http://www.oracle.com/xml/jaxp/properties/";

  /** How a workbook writes a character that XML would lose, such as a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Up to this size a part may be compressed to any degree. */
  private static final long SMALL = 16 * Limits.MEGABYTE;

  private final DataFile file;
  private final InputStream in;
  private final XMLStreamReader xml;
  private final long allowed;
  private long unpacked;
  private long unpackedAtEvent;
  private int depth;
  private @Nullable String formula;

  WorkbookPart(DataFile file, ZipFile archive, String name) throws IOException, DataException {
    this.file = file;
    ZipEntry entry = entry(archive, name);
    if (entry == null) {
      throw file.error(
          "it is not a complete .xlsx workbook: "
              + Words.excerpt(name)
              + " is missing. Save it as .xlsx or CSV.");
    }
    allowed =
        Math.min(Limits.FILE_BYTES, Math.max(SMALL, Limits.COMPRESSION * Files.size(file.path())));
    if (entry.getSize() > allowed) {
      throw tooLarge();
    }
    in = new Counted(archive.getInputStream(entry));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // From Java 24 each &lt; counts towards a limit of 100,000. No other entity can be declared.
    factory.setProperty(JAXP + "maxGeneralEntitySizeLimit", "0");
    factory.setProperty(JAXP + "totalEntitySizeLimit", "0");
    try {
      xml = factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw damaged(file);
    }
  }

  /** The names of parts are the same in any case. */
  static @Nullable ZipEntry entry(ZipFile archive, String name) {
    ZipEntry exact = archive.getEntry(name);
    return exact != null
        ? exact
        : archive.stream()
            .filter(
                entry ->
                    Relationship.decoded(entry.getName()).replace('\\', '/').equalsIgnoreCase(name))
            .findFirst()
            .orElse(null);
  }

  /** Moves to the next element and returns its name; returns null at the end of the one given. */
  @Nullable String nextWithin(String parent) throws DataException {
    for (int event = next(); event != XMLStreamConstants.END_DOCUMENT; event = next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        return xml.getLocalName();
      }
      if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
        break;
      }
    }
    return null;
  }

  /** Moves to the next element of a name, if there is one before the end of the parent. */
  boolean find(String name, String parent) throws DataException {
    String found = nextWithin(parent);
    while (found != null && !found.equals(name)) {
      found = nextWithin(parent);
    }
    return found != null;
  }

  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** Returns the value or text inside the current element, without formulas and phonetic hints. */
  String content() throws DataException {
    StringBuilder content = new StringBuilder();
    int outside = depth - 1;
    boolean wanted = false;
    boolean phonetic = false;
    formula = null;
    while (depth > outside) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
        String name = xml.getLocalName();
        boolean start = event == XMLStreamConstants.START_ELEMENT;
        formula = start && name.equals("f") ? attribute("ref") : formula;
        phonetic = name.equals("rPh") ? start : phonetic;
        wanted = start && !phonetic && (name.equals("v") || name.equals("t"));
      } else if (wanted && xml.isCharacters()) {
        content.append(xml.getText());
      }
      if (content.length() > Limits.CELL_CHARACTERS) {
        throw file.tooLarge(
            "a cell is longer than " + Words.count(Limits.CELL_CHARACTERS) + " characters.");
      }
    }
    return Row.trim(
        content.indexOf("_x") < 0
            ? content.toString()
            : ESCAPE
                .matcher(content)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group(1), 16)))));
  }

  /** Returns the cells that a formula beside the last {@link #content} fills, which may be "". */
  @Nullable String formula() {
    return formula;
  }

  boolean isSet(String attribute) {
    return attribute(attribute).equals("1") || attribute(attribute).equals("true");
  }

  private int next() throws DataException {
    try {
      unpackedAtEvent = unpacked;
      int event = xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
      depth += event == XMLStreamConstants.START_ELEMENT ? 1 : 0;
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
      if (depth > DEEPEST) {
        throw damaged(file);
      }
      return event;
    } catch (XMLStreamException e) {
      throw isPastLimit() ? tooLarge() : damaged(file);
    }
  }

  /** The parser holds a whole tag or comment in memory, so one of those is limited too. */
  private boolean isPastLimit() {
    return unpacked > allowed || unpacked - unpackedAtEvent > Limits.CELL_CHARACTERS;
  }

  private DataException tooLarge() {
    return file.tooLarge(
        "it unpacks to far more than a workbook of its size should. Save the sheet as CSV.");
  }

  static DataException damaged(DataFile file) {
    return file.error("the workbook is damaged.");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private final class Counted extends FilterInputStream {
    Counted(InputStream unpacking) {
      super(unpacking);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      file.checkCancelled();
      int count = super.read(buffer, offset, length);
      unpacked += Math.max(count, 0);
      if (isPastLimit()) {
        throw new IOException("past the limit");
      }
      return count;
    }
  }
}
