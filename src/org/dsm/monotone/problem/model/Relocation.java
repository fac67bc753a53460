package org.dsm.monotone.problem.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.dsm.monotone.data.DataFiles;
import org.dsm.monotone.data.Wildcard;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.Program;

/**
 * Files or folders that are about to move.
 *
 * @param moves the new location of each, by its present one
 */
public record Relocation(Map<Path, Path> moves) {
  /** Returns the edits after which an operator file, moved or not, still finds its data. */
  public List<Fix.Edit> editsOf(Path file, String text) {
    Path directory = Objects.requireNonNull(file.getParent());
    Path later = Objects.requireNonNull(moved(file).getParent());
    return FileUses.pathTexts(Program.parse(text))
        .flatMap(path -> edit(path, directory, later).stream())
        .toList();
  }

  private Optional<Fix.Edit> edit(Expr.Text path, Path directory, Path later) {
    String written = path.value();
    String fixed = written.matches(".*[*?].*") ? Wildcard.fixedFolders(written) : written;
    String pattern = written.substring(fixed.length());
    String place = pattern.isEmpty() ? fixed : fixed + ".";
    return DataFiles.locate(directory, place)
        .filter(Files::exists)
        .map(data -> moved(data.normalize()))
        .filter(
            data -> !DataFiles.locate(later, place).map(Path::normalize).equals(Optional.of(data)))
        .map(
            data -> {
              boolean isRelative =
                  !Path.of(place.replace('\\', '/')).isAbsolute()
                      && Objects.equals(data.getRoot(), later.getRoot());
              String now =
                  (isRelative ? later.relativize(data) : data).toString().replace('\\', '/');
              now += (now.isEmpty() || pattern.isEmpty() ? "" : "/") + pattern;
              String quote = now.contains("\"") ? "'" : "\"";
              return new Fix.Edit(path.span(), quote + now + quote);
            });
  }

  private Path moved(Path path) {
    return moves.entrySet().stream()
        .filter(move -> path.startsWith(move.getKey()))
        .findFirst()
        .map(move -> move.getValue().resolve(move.getKey().relativize(path)))
        .orElse(path);
  }
}
