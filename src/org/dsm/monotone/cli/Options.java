package org.dsm.monotone.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A parsed command line.
 *
 * @param vary the statement of a sweep; empty for the other commands
 */
record Options(
    Command command,
    Path file,
    List<String> overrides,
    String vary,
    boolean json,
    @Nullable Path out,
    boolean overwrite) {

  /** What to do with the file, and the options that apply. */
  enum Command {
    SOLVE("--set", "--json", "--out", "--overwrite"),
    CHECK("--set", "--json"),
    SWEEP("--vary", "--set", "--json", "--out", "--overwrite");

    private final String options;

    Command(String... options) {
      this.options = String.join(", ", options);
    }

    boolean takes(String option) {
      return List.of(options.split(", ")).contains(option);
    }

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final Set<String> SWITCHES = Set.of("--json", "--overwrite");

  static Options parse(List<String> arguments) throws UsageException {
    Deque<String> rest = new ArrayDeque<>(arguments);
    Command command = command(rest.remove());
    List<String> files = new ArrayList<>();
    Map<String, List<String>> given = new HashMap<>();
    while (!rest.isEmpty()) {
      String argument = rest.remove();
      if (argument.equals("--")) {
        files.addAll(rest);
        rest.clear();
      } else if (argument.startsWith("-")) {
        String[] parts = argument.split("=", 2);
        String value = value(command, parts, rest);
        given.computeIfAbsent(parts[0], option -> new ArrayList<>()).add(value);
      } else {
        files.add(argument);
      }
    }
    if (files.size() != 1) {
      throw new UsageException(
          files.isEmpty()
              ? command.id() + " needs an operator file."
              : command.id()
                  + " takes one file, but got "
                  + String.join(", ", files)
                  + Quotes.forThisSystem(
                      ". A statement goes in quotes, as in --set 'noise = 1%'."));
    }
    String vary = single(given, "--vary");
    if (command == Command.SWEEP && vary == null) {
      throw new UsageException(Quotes.forThisSystem("sweep needs --vary 'name = [v1, v2, ...]'."));
    }
    String out = single(given, "--out");
    return new Options(
        command,
        path(files.get(0)),
        given.getOrDefault("--set", List.of()),
        Objects.requireNonNullElse(vary, ""),
        given.containsKey("--json"),
        out == null ? null : path(out),
        given.containsKey("--overwrite"));
  }

  private static Command command(String name) throws UsageException {
    for (Command command : Command.values()) {
      if (command.id().equals(name)) {
        return command;
      }
    }
    throw new UsageException("'" + name + "' is not a command. Use solve, check or sweep.");
  }

  private static String value(Command command, String[] parts, Deque<String> rest)
      throws UsageException {
    String option = parts[0];
    if (!command.takes(option)) {
      throw new UsageException(
          command.id() + " has no option " + option + ". It takes " + command.options + ".");
    }
    if (SWITCHES.contains(option)) {
      if (parts.length > 1) {
        throw new UsageException(option + " takes no value.");
      }
      return "";
    }
    boolean follows = !rest.isEmpty() && !rest.element().startsWith("--");
    String value = parts.length > 1 ? parts[1] : follows ? rest.remove() : "";
    if (value.isBlank()) {
      throw new UsageException(option + " needs a value.");
    }
    return value;
  }

  private static @Nullable String single(Map<String, List<String>> given, String option)
      throws UsageException {
    List<String> values = given.getOrDefault(option, List.of());
    if (values.size() > 1) {
      throw new UsageException(option + " can be given only once.");
    }
    return values.isEmpty() ? null : values.get(0);
  }

  private static Path path(String text) throws UsageException {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new UsageException("'" + text + "' is not a valid path: " + e.getReason() + ".");
    }
  }
}
