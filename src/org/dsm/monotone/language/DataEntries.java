package org.dsm.monotone.language;

import java.util.List;
import java.util.stream.Stream;

/** The table's readers of data files. */
final class DataEntries {
  private static final String LAYOUT = "sheet?, decimal?, separator?, skip?, header?";

  private static final String TIMES = "unit?, dates?";

  private static final String PART = "range?, block?";

  private DataEntries() {}

  static List<Entry> entries() {
    return List.of(
        reader("file", "Values at the nodes: a column of a data file; in 2-D a table or an image.")
            .forms(
                "path, column?, "
                    + LAYOUT
                    + ", rows?, "
                    + TIMES
                    + ", channel?, "
                    + PART
                    + ", missing?, zone?, part?")
            .elsewhere(
                "load",
                "loadmat",
                "h5read",
                "loadtxt",
                "genfromtxt",
                "read",
                "read_csv",
                "csv",
                "csvread",
                "imread",
                "image")
            .example("f = file(\"measured.csv\", column = \"f\")"),
        reader("table", "A measured function: linear between its points and 0 outside their range.")
            .forms(
                "path, column?, nodes?, "
                    + LAYOUT
                    + ", "
                    + TIMES
                    + ", "
                    + PART
                    + ", missing?, zone?, outside?, period?, part?")
            .parameter(
                "outside",
                Parameter.Type.TEXT,
                "what it is beyond its points: the nearest value, or 0, the default",
                quoted("hold", "zero"))
            .parameter("period", "for a phase that wraps round, a whole turn: 2 * pi or 360")
            .parameter(
                "nodes",
                Parameter.Type.COLUMN,
                "the column of arguments, by name or by number from 1")
            .elsewhere("interp", "interp1", "readtable")
            .example("k = table(\"psf.csv\")"),
        reader(
                "matrix",
                "A matrix from a Matrix Market file or a table of numbers, to use as A * u.")
            .forms("path, " + LAYOUT + ", column?, " + PART + ", part?")
            .elsewhere("mmread", "readmatrix")
            .example("A = matrix(\"a.mtx\")"),
        reader(
                "pointspread",
                "A measured blur from an image or a table, as a function of the offset from its middle pixel. Its pixels are the grid's, and its integral is 1.")
            .forms("path, background?, channel?, rows?, " + LAYOUT + ", column?, " + PART)
            .parameter("background", "the dark level, which is taken off every pixel; by default 0")
            .example("psf = pointspread(\"bead.png\")"));
  }

  private static Entry reader(String name, String meaning) {
    return new Entry(Builtin.Kind.DATA, name, meaning)
        .parameter("path", Parameter.Type.PATH, "the file, relative to the operator file")
        .parameter(
            "column",
            Parameter.Type.COLUMN,
            "the column of values, by name or by number from 1; or the variable of a .mat, HDF5 or .npz file")
        .parameter(
            "sheet", Parameter.Type.TEXT, "the sheet of an .xlsx file, by name or by number from 1")
        .parameter(
            "decimal",
            Parameter.Type.TEXT,
            "the decimal mark, a point or a comma",
            quoted(".", ","))
        .parameter(
            "separator",
            Parameter.Type.TEXT,
            "what separates the columns",
            quoted(",", ";", "|", "tab", "space", "none"))
        .parameter(
            "rows",
            Parameter.Type.TEXT,
            "in 2-D, the coordinate that runs down the rows; by default the first")
        .parameter(
            "channel",
            Parameter.Type.TEXT,
            "what is read of a colour image; grey is its luminance, and all recovers it in colour. Or the number of a channel",
            quoted("grey", "red", "green", "blue", "all"))
        .parameter("skip", "the number of lines to ignore at the top")
        .parameter("header", "the line that holds the column names; 0 for none")
        .parameter(
            "unit",
            Parameter.Type.TEXT,
            "what dates and times are counted in, from the earliest row; by default seconds",
            quoted("seconds", "minutes", "hours", "days", "years"))
        .parameter(
            "dates",
            Parameter.Type.TEXT,
            "the order of day, month and year in a date; hms for a clock with points; none for plain numbers",
            quoted("dmy", "mdy", "ymd", "hms", "none"))
        .parameter(
            "zone",
            Parameter.Type.TEXT,
            "the time zone of local times, whose summer time is taken out",
            quoted("UTC", "Europe/Berlin", "Europe/London", "America/New_York"))
        .parameter(
            "part",
            Parameter.Type.TEXT,
            "one part of cells such as 1.5-2j; by default they are complex",
            quoted("real", "imag"))
        .parameter("range", "the first and the last row of data to keep, as in [26, 125]")
        .parameter(
            "block",
            Parameter.Type.TEXT,
            "the table under this title, or the nth, in a file that holds several")
        .parameter(
            "missing",
            Parameter.Type.TEXT,
            "a number or a text that marks a gap, or a list of them; \"none\" if -999 is a value");
  }

  private static String[] quoted(String... words) {
    return Stream.of(words).map(word -> '"' + word + '"').toArray(String[]::new);
  }
}
