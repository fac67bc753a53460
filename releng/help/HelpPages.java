import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.text.TextContentRenderer;

/** Turns docs/ into the plug-in's help: a page for each page, a contents page and a toc.xml. */
public final class HelpPages {
  private static final Path DOCS = Path.of("docs");
  private static final String TITLE = "Monotone Equation Solver";

  /** The order of reading. Pages that are not named here follow by name. */
  private static final List<String> ORDER =
      List.of(
          "tutorial",
          "recipes",
          "models",
          "answers",
          "series",
          "figures",
          "language",
          "data-files",
          "editor",
          "workbench",
          "exploring",
          "command-line",
          "methods",
          "measurements",
          "accuracy",
          "images",
          "maps",
          "complex",
          "exact",
          "grids",
          "paper",
          "performance",
          "java-api");

  private static final List<Extension> EXTENSIONS =
      List.of(TablesExtension.create(), HeadingAnchorExtension.create());
  private static final Parser PARSER = Parser.builder().extensions(EXTENSIONS).build();
  private static final HtmlRenderer RENDERER =
      HtmlRenderer.builder()
          .extensions(EXTENSIONS)
          .attributeProviderFactory(context -> HelpPages::relink)
          .build();

  private record Page(String name, String title) {
    int rank() {
      return ORDER.contains(name) ? ORDER.indexOf(name) : ORDER.size();
    }
  }

  private HelpPages() {}

  /** Takes the folder to write, which is also its path inside the bundle. */
  public static void main(String[] args) throws IOException {
    Path help = Files.createDirectories(Path.of(args[0]));
    List<Page> pages = new ArrayList<>();
    try (Stream<Path> files = Files.walk(DOCS)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = DOCS.relativize(file).toString();
        Files.createDirectories(help.resolve(name).getParent());
        if (name.endsWith(".md")) {
          pages.add(write(help, name.replaceFirst("\\.md$", ""), Files.readString(file)));
        } else {
          Files.copy(file, help.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
    pages.sort(Comparator.comparingInt(Page::rank));
    write(help, "index", "# " + TITLE + "\n\n" + list(pages, "- [%s](%s.md)\n"));
    Files.writeString(
        help.resolve("toc.xml"),
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            + "<toc label=\"%s\" topic=\"%s/index.html\">\n".formatted(TITLE, help)
            + list(pages, "  <topic label=\"%s\" href=\"" + help + "/%s.html\"/>\n")
            + "</toc>\n");
  }

  private static Page write(Path help, String name, String markdown) throws IOException {
    Node document = PARSER.parse(markdown);
    String heading = TextContentRenderer.builder().build().render(document.getFirstChild());
    String title =
        heading.strip().replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    String html =
        Files.readString(Path.of("releng/help/page.html"))
            .replace("{title}", title)
            .replace("{body}", RENDERER.render(document));
    Files.writeString(help.resolve(name + ".html"), html);
    return new Page(name, title);
  }

  private static String list(List<Page> pages, String format) {
    return pages.stream()
        .map(page -> format.formatted(page.title(), page.name()))
        .collect(Collectors.joining());
  }

  /** Points links at the pages as generated. Those that leave docs/ become plain text. */
  private static void relink(Node node, String tag, Map<String, String> attributes) {
    if (node instanceof Link link && !link.getDestination().contains(":")) {
      String target = link.getDestination();
      if (target.startsWith("../") && !target.startsWith("../examples/")) {
        attributes.remove("href");
      } else {
        attributes.put("href", target.replaceFirst("\\.md(#|$)", ".html$1"));
      }
    }
  }
}
