package org.dsm.monotone.problem;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Program;

/** One problem under the default method and under the paper's two. */
public final class Comparison {
  /** The problem under one method. */
  public record Variant(String label, Source source) {}

  private Comparison() {}

  /** Returns the variants, with the file as it is written first. */
  public static List<Variant> of(Source source) {
    Program program = Program.parse(source.text());
    String own =
        program
            .definition("method")
            .flatMap(method -> program.head(method.body()))
            .map(Builtin::name)
            .orElse(program.definition("method").isEmpty() ? "auto" : "as written");
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put(own, own);
    labels.put("auto", "default");
    labels.put("gradient", "DSMG");
    labels.put("newton", "DSMN");
    List<Variant> variants = new ArrayList<>();
    labels.forEach(
        (method, label) ->
            variants.add(
                new Variant(
                    label,
                    method.equals(own) ? source : source.with(List.of("method = " + method)))));
    return variants;
  }

  /**
   * Says which of some runs assumed a smoothness and which did not, since that sets their errors
   * apart far more than the method does. It is empty if they are alike in this.
   *
   * @param runs by their labels
   */
  public static String explain(Map<String, Result> runs) {
    Map<String, Result> plain = new LinkedHashMap<>();
    Map<String, Result> smooth = new LinkedHashMap<>();
    runs.forEach((label, run) -> (hasPrior(run) ? smooth : plain).put(label, run));
    if (plain.isEmpty() || smooth.isEmpty()) {
      return "";
    }
    boolean isWorse = errors(plain).getMin() > errors(smooth).getMax();
    return "Unlike "
        + String.join(" and ", smooth.keySet())
        + ", "
        + String.join(" and ", plain.keySet())
        + (plain.size() == 1 ? " assumes" : " assume")
        + " no smoothness"
        + (isWorse ? ": that is why the error is larger." : ", which lets more noise through.");
  }

  private static boolean hasPrior(Result run) {
    return !"none".equals(run.approach().parameters().getOrDefault("smoothness", "none"));
  }

  private static DoubleSummaryStatistics errors(Map<String, Result> runs) {
    return runs.values().stream()
        .mapToDouble(run -> run.last().relativeError())
        .summaryStatistics();
  }
}
