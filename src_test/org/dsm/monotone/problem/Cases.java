package org.dsm.monotone.problem;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dsm.monotone.inference.Fit;
import org.dsm.monotone.inference.Inference;
import org.dsm.monotone.inference.Progress;
import org.dsm.monotone.inference.SizeLimits;
import org.dsm.monotone.inference.Uncertainty;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Diagnostic;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.prior.Feature;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.problem.settings.Collector;
import org.dsm.monotone.solver.PlainDescent;

/** Reads the reference cases, and solves operator files for tests. */
public final class Cases {
  public static final String WIENER =
      """
      x = grid(0, 1, 100)
      F(u) = integral(exp(-abs(x - y)) * u(y), y) + u^3 / 6
      """;

  private static final Path ROOT = Path.of("src_test", "cases");

  private Cases() {}

  public static Source source(String text, String... overrides) {
    return new Source("test.meq", ROOT, text).with(List.of(overrides));
  }

  public static Result solve(String text, String... overrides) {
    return solve(source(text, overrides));
  }

  public static Result solve(Source source) {
    return Equations.solve(source, new RunListener() {});
  }

  /** Returns a run's problem with its noisy data as a list, so that the noise can be restated. */
  public static Source measured(Result simulated, String noise) {
    String data = Arrays.toString(simulated.inputs().data());
    return simulated.source().with(List.of("f = " + data, "noise = " + noise));
  }

  /** Returns a file's problem with its constants and its first noise, before anything is fitted. */
  public static Inference inference(String text, String... overrides) {
    return inference(posed(source(text, overrides)));
  }

  /** Returns the local features of the prior that a file's data favours. */
  static List<Feature> features(String text, String... overrides) {
    InverseProblem posed = posed(source(text, overrides));
    Inference inference = inference(posed);
    double[] pilot =
        PlainDescent.to(
            posed.noise().delta(), inference.whitened().problem(), Refinement.MOST_PLAIN_STEPS);
    return Refinement.of(posed, inference, pilot, Progress.UNHEARD)
        .fit()
        .priors()
        .get(0)
        .features();
  }

  /** A fit with what it leaves open. */
  public record Fitted(Fit fit, Noise noise, double[] constants, Uncertainty uncertainty) {}

  /** Fits a file's data under some size limits, which pick the back end. */
  public static Fitted fitted(SizeLimits limits, String text) {
    InverseProblem posed = posed(source(text));
    Inference inference = inference(posed);
    double[] pilot =
        PlainDescent.to(
            posed.noise().delta(), inference.whitened().problem(), Refinement.MOST_PLAIN_STEPS);
    Fit fit = Refinement.of(posed, inference, pilot, limits, Progress.UNHEARD).fit();
    return new Fitted(
        fit,
        inference.noise(),
        inference.whitened().constants(fit.u()),
        inference.uncertainty(fit.u()));
  }

  private static Inference inference(InverseProblem posed) {
    return new Inference(
        posed.problem(() -> false),
        posed.model().family(),
        posed.noise(),
        posed.likelihood(),
        posed.settings().keepsOutliers());
  }

  private static InverseProblem posed(Source source) {
    Program program = Program.parse(source.text());
    Loader loader = new Loader(program, new Model(program, ROOT, () -> false), new Collector());
    return loader.pose(loader.subject()).orElseThrow();
  }

  public static Findings check(String text, String... overrides) {
    return Equations.check(source(text, overrides), () -> false);
  }

  public static List<Code> codes(Findings findings) {
    return findings.diagnostics().stream().map(Diagnostic::code).toList();
  }

  public static Source file(String folder, String name, String... overrides) {
    try {
      return Source.read(ROOT.resolve(folder).resolve(name + ".meq")).with(List.of(overrides));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns an accuracy case with its truth as the exact solution. */
  public static Source accuracy(String name, String... overrides) {
    return file("accuracy", name, overrides)
        .with(List.of("exact = file(\"" + name + ".truth.csv\", column = 2)"));
  }

  public static List<NamedCsvRecord> rows(String folder, String name) {
    try (CsvReader<NamedCsvRecord> reader =
        CsvReader.builder().ofNamedCsvRecord(ROOT.resolve(folder).resolve(name + ".csv"))) {
      return reader.stream().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }

  public static double geometricMean(double[] values) {
    return Math.exp(Arrays.stream(values).map(Math::log).average().orElseThrow());
  }
}
