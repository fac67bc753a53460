package org.dsm.monotone.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.dsm.monotone.report.Product;
import picocli.CommandLine.ParameterException;

/** The {@code meq} command. */
public final class Main {
  private static final int SECONDS_TO_WIND_UP = 30;

  private static final String HELP =
      """
      Solves F(u) = f from noisy data, as described by an operator file (.meq).

      Usage:
        meq solve FILE [--set 'name = expression']... [--json] [--out DIR]
        meq check FILE [--set ...] [--json]
        meq sweep FILE --vary 'name = [v1, v2, ...]' [--set ...] [--json] [--out DIR]
        meq ide [FILE]     open Eclipse with the plug-in (in a checkout of the sources)

      Options:
        --set STATEMENT    replace or add one statement of the file
        --vary STATEMENT   solve once for each value of a list, or of a range such as 8:2:14
        --json             print the result as JSON
        --out DIR          write CSV, JSON, charts and an HTML report into DIR
        --overwrite        let --out replace files that it did not write
        --help, --version

      A file with each(...) in it is a series: solve makes one run for each data set.
      Ctrl+C stops a run and reports its best iterate.
      Exit status: 0 solved, or check found no error; 1 the stopping rule was not met;
      2 bad input; 3 the rule was met, but the result is doubtful.
      """;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // The HDF5 reader would complain that it has no log, and picocli would load what is not used.
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    Terminal terminal =
        new Terminal(utf8(FileDescriptor.out), utf8(FileDescriptor.err), isInteractive());
    CompletableFuture<Integer> status = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windUp(terminal, status)));
    try {
      status.complete(run(List.of(args), terminal));
    } finally {
      status.complete(Invocation.NOT_MET);
    }
    System.exit(status.join());
  }

  static int run(List<String> arguments, Terminal terminal) {
    if (arguments.isEmpty()) {
      terminal.message(Quotes.forThisSystem(HELP).stripTrailing());
      return Invocation.BAD_INPUT;
    }
    if (arguments.get(0).equals("help")
        || arguments.contains("--help")
        || arguments.contains("-h")) {
      terminal.result(Quotes.forThisSystem(HELP));
      return Invocation.MET;
    }
    if (arguments.contains("--version")) {
      terminal.result(Product.NAME + " " + Product.VERSION + "\n");
      return Invocation.MET;
    }
    try {
      int status = new Invocation(Options.parse(arguments), terminal).run();
      if (!terminal.lostOutput()) {
        return status;
      }
      terminal.message("meq: The result could not be written to standard output.");
    } catch (ParameterException e) {
      terminal.message("meq: " + Options.explain(e) + "\nSee 'meq --help'.");
    } catch (OutOfMemoryError e) {
      // Needs are estimated before allocating. This is for an estimate that fell short.
      terminal.message("meq: Java ran out of memory. Give it more, as with JAVA_OPTS=-Xmx8g.");
    }
    return Invocation.BAD_INPUT;
  }

  /** Turns Ctrl+C into a cancel, and holds the JVM until the best iterate has been reported. */
  private static void windUp(Terminal terminal, CompletableFuture<Integer> status) {
    if (!status.isDone()) {
      terminal.cancel();
      status.completeOnTimeout(Invocation.NOT_MET, SECONDS_TO_WIND_UP, TimeUnit.SECONDS);
      Runtime.getRuntime().halt(status.join());
    }
  }

  /** Java cannot ask about standard error alone, so the launcher tells where it can. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isInteractive() {
    String told = System.getProperty("meq.terminal");
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }

  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }
}
