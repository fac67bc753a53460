package org.dsm.monotone.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.report.AtomicFiles;
import org.dsm.monotone.report.AtomicFiles.Draft;
import org.dsm.monotone.report.Content;
import org.dsm.monotone.report.InputFiles;

/**
 * The files that runs have written into a folder, which a hidden list there names with their
 * checksums. One run's files give way to the next run's together.
 */
final class WrittenFiles {
  static final String LIST = ".meq-files";
  static final String INCOMPLETE = "INCOMPLETE-RESULTS.txt";

  private static final String NOTICE =
      "meq was stopped while it replaced the results in this folder, so the files here may be of different runs. Run it again.\n";
  private static final int LONGEST_LIST = 1 << 24;

  /** As sha256sum writes it. No name leads out of the folder. */
  private static final Pattern LINE =
      Pattern.compile("(\\p{XDigit}{64})  ((?:run-\\d+/)?\\w[\\w.-]*)");

  private record Entry(String checksum, String name) {
    String line() {
      return checksum + "  " + name + "\n";
    }
  }

  private final Path folder;

  WrittenFiles(Path folder) {
    this.folder = folder;
  }

  Set<String> names() throws IOException {
    Path list = folder.resolve(LIST);
    if (!Files.isRegularFile(list)) {
      return Set.of();
    }
    try (InputStream in = Files.newInputStream(list)) {
      return entries(in).stream().map(Entry::name).collect(Collectors.toSet());
    }
  }

  /**
   * Writes files, and removes those of earlier runs that nobody has changed and no run reads. Until
   * all are written in full, the folder stays as it is.
   *
   * @param files by name; the first says that there is a result, so it goes first and comes last
   * @param unlisted files of an earlier run that the list does not have
   */
  void replace(Map<String, Content> files, List<String> unlisted, InputFiles inputs)
      throws IOException {
    List<Draft> drafts = new ArrayList<>();
    // The list is written in place, as it is the lock that makes two commands take turns.
    try (FileChannel list =
        FileChannel.open(
            folder.resolve(LIST),
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            LinkOption.NOFOLLOW_LINKS)) {
      lock(list);
      List<Entry> earlier = new ArrayList<>(entries(Channels.newInputStream(list)));
      for (String name : unlisted) {
        earlier.add(new Entry(checksum(folder.resolve(name)), name));
      }
      removeDrafts(files.keySet());
      List<Entry> written = new ArrayList<>();
      for (Map.Entry<String, Content> file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        AtomicFiles.createFolder(Objects.requireNonNull(path.getParent()));
        drafts.add(AtomicFiles.draft(path, file.getValue()));
        written.add(new Entry(checksum(drafts.get(drafts.size() - 1).path()), file.getKey()));
      }
      save(list, Stream.concat(earlier.stream(), written.stream()));
      AtomicFiles.write(
          folder.resolve(INCOMPLETE), out -> out.write(NOTICE.getBytes(StandardCharsets.UTF_8)));
      drafts.get(0).clearPlace();
      for (Entry entry : earlier) {
        if (!files.containsKey(entry.name) && !removeIfUnchanged(entry, inputs)) {
          written.add(entry);
        }
      }
      for (int i = drafts.size() - 1; i >= 0; i--) {
        drafts.get(i).publish();
      }
      save(list, written.stream());
      AtomicFiles.delete(folder.resolve(INCOMPLETE));
    } finally {
      for (Draft draft : drafts) {
        draft.close();
      }
    }
  }

  private static void lock(FileChannel list) {
    try {
      list.lock();
    } catch (IOException e) {
      // Some network drives have no locks, and one command alone needs none.
    }
  }

  /** Returns false if the file must stay, as an input, although a run wrote it. */
  private boolean removeIfUnchanged(Entry entry, InputFiles inputs) throws IOException {
    Path file = folder.resolve(entry.name);
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        || !checksum(file).equals(entry.checksum)) {
      return true;
    } else if (inputs.contains(file)) {
      return false;
    }
    try {
      AtomicFiles.delete(file);
      Path parent = Objects.requireNonNull(file.getParent());
      if (entry.name.contains("/")
          && Files.isDirectory(parent, LinkOption.NOFOLLOW_LINKS)
          && contents(parent).isEmpty()) {
        AtomicFiles.delete(parent);
      }
      return true;
    } catch (IOException e) {
      throw new IOException(file + " is from an earlier run, and could not be removed.", e);
    }
  }

  private void removeDrafts(Set<String> names) throws IOException {
    for (Path place :
        names.stream()
            .map(name -> folder.resolve(name).resolveSibling(""))
            .distinct()
            .filter(Files::isDirectory)
            .toList()) {
      for (Path draft : contents(place).stream().filter(AtomicFiles::isDraft).toList()) {
        AtomicFiles.delete(draft);
      }
    }
  }

  private static List<Path> contents(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  private static List<Entry> entries(InputStream in) throws IOException {
    return new String(in.readNBytes(LONGEST_LIST), StandardCharsets.UTF_8)
        .lines()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .map(line -> new Entry(line.group(1), line.group(2)))
        .toList();
  }

  private static void save(FileChannel list, Stream<Entry> entries) throws IOException {
    byte[] bytes =
        entries.map(Entry::line).collect(Collectors.joining()).getBytes(StandardCharsets.UTF_8);
    Channels.newOutputStream(list.position(0)).write(bytes);
    list.truncate(bytes.length).force(false);
  }

  private static String checksum(Path file) throws IOException {
    try (DigestInputStream in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
