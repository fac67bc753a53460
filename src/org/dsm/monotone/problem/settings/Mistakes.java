package org.dsm.monotone.problem.settings;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.noise.FirstNoise;
import org.dsm.monotone.noise.Noise;
import org.dsm.monotone.noise.NoiseStatement;
import org.dsm.monotone.problem.model.Model;
import org.dsm.monotone.space.Norm;
import org.dsm.monotone.space.Numbers;

/** The errors for a setting that is not written as an option, with fixes that keep its intent. */
final class Mistakes {
  private Mistakes() {}

  /** The reading that comes nearest to the data's own scatter is offered first. */
  static InvalidInputException bareNoiseLevel(
      Expr written, double level, Program program, Model model) {
    String text = program.textOf(written.span());
    boolean isPercent = level >= 1 && written instanceof Expr.Literal;
    List<String> meant =
        List.of(
            isPercent ? text + "%" : call("relative", text),
            call("absolute", text),
            call("sigma", text));
    double[] seen = seenLevels(program, model);
    double[] levels = {isPercent ? level / 100 : level, level, level};
    List<String> nearest =
        Stream.of(0, 2, 1)
            .sorted(
                Comparator.comparingDouble(
                    k -> seen.length == 0 ? k : Math.abs(Math.log(levels[k] / seen[k]))))
            .map(meant::get)
            .toList();
    return new InvalidInputException(
        Code.AMBIGUOUS_NOISE,
        written.span(),
        "A bare number is ambiguous here. Write "
            + meant.get(0)
            + " for a fraction of the data, "
            + meant.get(1)
            + " for the noise's norm, or "
            + meant.get(2)
            + " for each sample's standard deviation."
            + (seen.length == 0
                ? ""
                : " The samples scatter by about "
                    + Numbers.brief(Numbers.rounded(seen[2], 2))
                    + "."),
        fixes(written, nearest));
  }

  /** Returns the scatter of measured data as a fraction, a norm and a deviation; or nothing. */
  private static double[] seenLevels(Program program, Model model) {
    Expr f =
        program
            .definition("f")
            .filter(unused -> program.isSound("f"))
            .map(Definition::body)
            .filter(model::readsFile)
            .orElse(null);
    try {
      boolean isPlain =
          program
              .definition("norm")
              .flatMap(norm -> program.head(norm.body()))
              .filter(norm -> norm.name().equals("euclidean"))
              .isPresent();
      FirstNoise first =
          f == null
              ? null
              : new FirstNoise(model.range(), model.data(f), isPlain ? Norm.EUCLIDEAN : Norm.L2);
      Noise seen =
          first != null && first.canEstimate(model.grid().size())
              ? first.of(new NoiseStatement.Estimated(), model.grid().size())
              : null;
      return first == null || seen == null || !seen.isPresent()
          ? new double[0]
          : new double[] {seen.delta() / first.size(), seen.delta(), seen.sigma()};
    } catch (InvalidInputException reportedElsewhere) {
      return new double[0];
    }
  }

  static InvalidInputException notAnOption(String setting, Expr written, Program program) {
    List<Builtin> options = Builtins.optionsOf(setting);
    String usages =
        options.stream()
            .map(option -> option.standsBare() ? option.name() : option.usages().get(0))
            .collect(Collectors.joining(", "));
    List<String> bare = options.stream().filter(Builtin::standsBare).map(Builtin::name).toList();
    List<String> meant = meant(setting, written, bare, program);
    return new InvalidInputException(
        Code.WRONG_KIND,
        written.span(),
        "'" + setting + "' takes one of: " + usages + ".",
        fixes(written, meant.isEmpty() ? bare : meant));
  }

  private static List<String> meant(
      String setting, Expr written, List<String> bare, Program program) {
    String text = program.textOf(written.span());
    if (written instanceof Expr.Text quoted) {
      return bare.stream().filter(name -> name.equalsIgnoreCase(quoted.value().strip())).toList();
    }
    if (setting.equals("stop") && written instanceof Expr.Literal number) {
      return List.of(
          number.value() < 1 ? call("tolerance", text) : call("discrepancy", "limit = " + text));
    }
    if (setting.equals("bounds")
        && written instanceof Expr.ListOf list
        && list.items().size() == 2) {
      return List.of(call("between", text.substring(1, text.length() - 1)));
    }
    return List.of();
  }

  private static String call(String option, String arguments) {
    return option + "(" + arguments + ")";
  }

  private static Fix[] fixes(Expr written, List<String> replacements) {
    return replacements.stream()
        .map(text -> Fix.replace("Change to " + text, written.span(), text))
        .toArray(Fix[]::new);
  }
}
