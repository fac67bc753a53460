package org.dsm.monotone.problem.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Code;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Fix;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;

/** The errors for a setting that is not written as an option, with fixes that keep its intent. */
final class Mistakes {
  private Mistakes() {}

  static InvalidInputException bareNoiseLevel(Expr written, double level, Program program) {
    String text = program.textOf(written.span());
    List<String> meant = new ArrayList<>();
    meant.add(level >= 1 && written instanceof Expr.Literal ? text + "%" : call("relative", text));
    meant.add(call("absolute", text));
    meant.add(call("sigma", text));
    return new InvalidInputException(
        Code.AMBIGUOUS_NOISE,
        written.span(),
        "A bare number is ambiguous here. Write "
            + meant.get(0)
            + " for a fraction of the data, "
            + meant.get(1)
            + " for the noise's norm, or "
            + meant.get(2)
            + " for each sample's standard deviation.",
        fixes(written, meant));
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
