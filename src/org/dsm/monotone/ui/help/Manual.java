package org.dsm.monotone.ui.help;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dsm.monotone.ui.Plugin;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.URIUtil;

/** The manual's pages in a folder, and a search of their sections. */
record Manual(Path folder) {
  static final String CONTENTS = "index.html";

  private static final Pattern HEADING = Pattern.compile("<h\\d id=\"([^\"]*)\">(.*?)</h\\d>");

  /** A word in a heading counts for this many in the text. */
  private static final int HEADING_WEIGHT = 10;

  /**
   * The text under one heading.
   *
   * @param link the page and the anchor
   */
  record Section(String link, String title, String text) {
    private long score(String word) {
      Pattern start = Pattern.compile("(?iu)(?<!\\p{L})" + Pattern.quote(word));
      return HEADING_WEIGHT * start.matcher(title).results().count()
          + start.matcher(text).results().limit(HEADING_WEIGHT).count();
    }
  }

  /** Unpacks the pages from the bundle, so that the links between them work in a browser. */
  static Manual unpack() throws IOException {
    try {
      return new Manual(
          Path.of(URIUtil.toURI(FileLocator.toFileURL(Plugin.bundle().getEntry("help/")))));
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  String address(String link) {
    return folder.toUri() + link;
  }

  List<Section> sections() throws IOException {
    List<Section> sections = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".html") && !name.equals(CONTENTS)) {
          sections.addAll(sections(name, Files.readString(file)));
        }
      }
    }
    return sections;
  }

  private static List<Section> sections(String page, String html) {
    List<MatchResult> headings = HEADING.matcher(html).results().toList();
    List<Section> sections = new ArrayList<>();
    for (int i = 0; i < headings.size(); i++) {
      MatchResult heading = headings.get(i);
      int end = i + 1 < headings.size() ? headings.get(i + 1).start() : html.length();
      String title = headings.get(0).group(2) + (i == 0 ? "" : ": " + heading.group(2));
      sections.add(
          new Section(
              page + "#" + heading.group(1),
              plain(title),
              plain(html.substring(heading.end(), end))));
    }
    return sections;
  }

  private static String plain(String html) {
    return html.replaceAll("<[^>]*>", "")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&amp;", "&");
  }

  /** Returns the sections in which a word begins with each word of a query, the best first. */
  static List<Section> search(List<Section> sections, String query) {
    List<String> words =
        Stream.of(query.split("\\s+", -1)).filter(word -> !word.isEmpty()).toList();
    Map<Section, Long> scores = new LinkedHashMap<>();
    for (Section section : sections) {
      LongSummaryStatistics counts = words.stream().mapToLong(section::score).summaryStatistics();
      if (!words.isEmpty() && counts.getMin() > 0) {
        scores.put(section, counts.getSum());
      }
    }
    return scores.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
