package org.dsm.monotone.ui.help;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dsm.monotone.report.Product;
import org.eclipse.help.HelpSystem;
import org.eclipse.help.IToc;
import org.eclipse.help.ITopic;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void helpHasABookWhosePagesOpen() throws IOException {
    IToc book =
        Stream.of(HelpSystem.getTocs())
            .filter(toc -> toc.getLabel().equals(Product.NAME))
            .findAny()
            .orElseThrow();
    assertTrue(
        Stream.of(book.getTopics())
            .anyMatch(topic -> topic.getHref().endsWith("/command-line.html")));
    for (ITopic topic : book.getTopics()) {
      try (InputStream page =
          URI.create("platform:/plugin" + topic.getHref()).toURL().openStream()) {
        assertTrue(
            new String(page.readAllBytes(), StandardCharsets.UTF_8).contains("<h1"),
            topic.getHref());
      }
    }
  }

  @Test
  void linksAndPicturesOfTheUnpackedPagesLeadSomewhere() throws Exception {
    Path contents = Manual.unpack().folder().resolve(Manual.CONTENTS);
    List<String> names = targets(contents);
    assertTrue(names.contains("java-api.html"));
    for (String name : names) {
      for (String target : targets(contents.resolveSibling(name))) {
        assertTrue(Files.exists(contents.resolveSibling(target)), name + " links to " + target);
      }
    }
  }

  private static List<String> targets(Path page) throws IOException {
    return Pattern.compile("(?:href|src)=\"([^\":#]+)[\"#]")
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
