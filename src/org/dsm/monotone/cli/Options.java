package org.dsm.monotone.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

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

  /** What to do with the file. */
  enum Command {
    SOLVE,
    CHECK,
    SWEEP
  }

  /** Throws a {@link ParameterException} if the arguments cannot be understood. */
  static Options parse(List<String> arguments) {
    CommandSpec meq = CommandSpec.create().name("meq");
    for (Command command : Command.values()) {
      meq.addSubcommand(command.name().toLowerCase(Locale.ROOT), spec(command));
    }
    CommandLine line = new CommandLine(meq).setExpandAtFiles(false);
    ParseResult given = line.parseArgs(arguments.toArray(String[]::new)).subcommand();
    if (given == null) {
      throw new ParameterException(line, "A command is needed: solve, check or sweep.");
    }
    return new Options(
        Command.valueOf(given.commandSpec().name().toUpperCase(Locale.ROOT)),
        given.matchedPositionalValue(0, Path.of("")),
        given.matchedOptionValue("--set", List.of()),
        given.matchedOptionValue("--vary", ""),
        given.matchedOptionValue("--json", false),
        given.hasMatchedOption("--out") ? given.matchedOptionValue("--out", Path.of("")) : null,
        given.matchedOptionValue("--overwrite", false));
  }

  /** Returns what is wrong with a command line, and what may have been meant. */
  static String explain(ParameterException problem) {
    String message = problem.getMessage() + ".";
    if (!(problem instanceof UnmatchedArgumentException unmatched)) {
      return message;
    }
    List<String> meant = unmatched.getSuggestions();
    return meant.isEmpty()
        ? message + Quotes.forThisSystem(" A statement goes in quotes, as in --set 'noise = 1%'.")
        : message + " Did you mean " + String.join(" or ", meant) + "?";
  }

  private static CommandSpec spec(Command command) {
    CommandSpec spec = CommandSpec.create();
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .required(true)
            .paramLabel("FILE")
            .type(Path.class)
            .build());
    spec.addOption(
        OptionSpec.builder("--set")
            .paramLabel("STATEMENT")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .build());
    spec.addOption(OptionSpec.builder("--json").build());
    if (command != Command.CHECK) {
      spec.addOption(
          OptionSpec.builder("--out")
              .paramLabel("DIR")
              .type(Path.class)
              .converters(Options::folder)
              .build());
      spec.addOption(OptionSpec.builder("--overwrite").build());
    }
    if (command == Command.SWEEP) {
      spec.addOption(
          OptionSpec.builder("--vary")
              .required(true)
              .paramLabel(Quotes.forThisSystem("'name = [v1, v2, ...]'"))
              .type(String.class)
              .build());
    }
    return spec;
  }

  /** A script's variable that is not set must not stand for the current folder. */
  private static Path folder(String name) {
    if (name.isBlank()) {
      throw new CommandLine.TypeConversionException("it is empty");
    }
    return Path.of(name);
  }
}
