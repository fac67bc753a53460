package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.InvalidInputException;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.operator.Constant;
import org.dsm.monotone.operator.formula.Field;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;

/** Says what a definition comes to, for the editor's hover. */
final class Descriptions {
  private static final int LONGEST_FORMULA = 2000;

  private Descriptions() {}

  static Optional<String> of(Definition definition, Program program, Model model) {
    List<String> series =
        Each.callsIn(program).stream()
            .filter(call -> definition.span().touches(call.span().start()))
            .map(call -> model.dataSets().of(call).description())
            .toList();
    return series.isEmpty()
        ? of(definition, program.introduces(definition), model)
        : Optional.of(String.join("\n", series));
  }

  private static Optional<String> of(Definition definition, Introduction kind, Model model) {
    String name = definition.name().id();
    if (name.equals(Program.OPERATOR) && !model.hasFunction()) {
      return Optional.of(
          "Its constants are fitted to " + model.range().describeCount() + " samples.");
    } else if (name.equals(Program.OPERATOR)) {
      Equation equation = model.equation();
      String derivative = equation.derivative();
      String shown =
          derivative.length() > LONGEST_FORMULA
              ? derivative.substring(0, LONGEST_FORMULA) + " …"
              : derivative;
      return Optional.of(shown + "\nStructure: " + String.join("; ", equation.structure()) + ".");
    }
    if (!definition.parameters().isEmpty()) {
      return Optional.empty();
    }
    int axis = model.coordinates().axisOf(name);
    List<String> lines = new ArrayList<>();
    lines.add(
        switch (kind) {
          case COORDINATE -> axis >= 0 ? ofAxis(model.grid().axis(axis)) : "";
          case SAMPLES -> ofSamples((Field.Nodal) model.sampling().coordinate(definition).field());
          case UNKNOWN_CONSTANT -> ofConstant(name, model);
          case REPORT -> "It is worked out from the solution, with its 95 % interval.";
          case NOTHING -> ofValue(definition, model);
        });
    lines.addAll(model.files().descriptions(definition.span()));
    lines.remove("");
    return lines.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", lines));
  }

  private static String ofAxis(Axis axis) {
    String range =
        " from "
            + Numbers.brief(axis.nodes()[0])
            + " to "
            + Numbers.brief(axis.nodes()[axis.size() - 1]);
    return switch (axis.kind()) {
      case INDEX -> "The indices" + range + ".";
      case LOGARITHMIC ->
          axis.size()
              + " nodes"
              + range
              + ", each "
              + Numbers.brief(axis.nodes()[1] / axis.nodes()[0])
              + " times the last.";
      case UNEVEN -> axis.size() + " given nodes" + range + ".";
      default ->
          axis.size()
              + " nodes"
              + range
              + ", "
              + Numbers.brief(axis.extent() / (axis.size() - 1))
              + " apart.";
    };
  }

  private static String ofSamples(Field.Nodal samples) {
    return "The data lies at " + ofValues(samples.values());
  }

  private static String ofConstant(String name, Model model) {
    Constant constant =
        Stream.concat(
                model.equation().family().constants().stream(), model.equation().alone().stream())
            .filter(found -> found.name().equals(name))
            .findFirst()
            .orElseThrow();
    boolean limited = Double.isFinite(constant.lower()) || Double.isFinite(constant.upper());
    return "An unknown constant, fitted from "
        + Numbers.brief(constant.start())
        + (constant.isKnownRoughly() ? " ± " + Numbers.brief(constant.sigma()) : "")
        + (limited
            ? " and kept between "
                + Numbers.brief(constant.lower())
                + " and "
                + Numbers.brief(constant.upper())
            : "")
        + ".";
  }

  /**
   * A name may be meant for the grid or for the data, and is described as the first that it fits.
   */
  private static String ofValue(Definition definition, Model model) {
    if (!definition.name().id().equals("f")) {
      try {
        return onGrid(definition, model);
      } catch (InvalidInputException notOnGrid) {
        return inData(definition, model);
      }
    }
    return inData(definition, model);
  }

  private static String inData(Definition definition, Model model) {
    Expr.Name name = definition.name();
    if (!model.variesInData(name)) {
      return onGrid(definition, model);
    }
    if (model.measurements().meanings().value(name, Map.of()) instanceof Value.Parts) {
      return "Complex values.";
    }
    double[] values =
        model.measurements().meanings().value(name, Map.of()) instanceof Value.Formula formula
            ? model.measurements().values(formula.term(), name)
            : existing(model.atData(name), model);
    double[] present = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    return ofValues(present)
        + (present.length < values.length
            ? " Missing, and left out: " + (values.length - present.length) + "."
            : "");
  }

  private static String onGrid(Definition definition, Model model) {
    Value value = model.meanings().value(definition.name(), Map.of());
    if (value instanceof Value.Formula formula
        && FittedConstants.firstIn(formula.term()).isPresent()) {
      return "It depends on the unknown constant "
          + FittedConstants.firstIn(formula.term()).get()
          + ".";
    }
    if (value instanceof Value.Parts parts) {
      return parts.real() instanceof Value.Formula real
              && real.term().isConstant()
              && parts.imaginary() instanceof Value.Formula imaginary
              && imaginary.term().isConstant()
          ? "%s = %s %s %si"
              .formatted(
                  definition.name().id(),
                  inFull(real.term().value()),
                  imaginary.term().value() < 0 ? "-" : "+",
                  inFull(Math.abs(imaginary.term().value())))
          : "Complex values.";
    } else if (value instanceof Value.Linear linear) {
      return linear
          .entries()
          .map(matrix -> "A " + matrix.rows() + " × " + matrix.columns() + " matrix.")
          .orElse("A matrix.");
    } else if (value instanceof Value.Numbers list) {
      return ofValues(list.values());
    } else if (value instanceof Value.Formula formula && formula.term().variables().isEmpty()) {
      return definition.name().id() + " = " + inFull(model.number(definition.name()));
    }
    return value instanceof Value.Formula || value instanceof Value.File
        ? ofValues(model.field(definition.name()))
        : "";
  }

  private static String inFull(double number) {
    return Double.isFinite(number) && number % 1 != 0
        ? Double.toString(number).replace('E', 'e')
        : Numbers.brief(number);
  }

  private static String ofValues(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return values.length
        + " values between "
        + Numbers.brief(range.getMin())
        + " and "
        + Numbers.brief(range.getMax())
        + ".";
  }

  private static double[] existing(double[] values, Model model) {
    return model
        .measurements()
        .range()
        .map(
            range ->
                IntStream.range(0, values.length)
                    .filter(range::exists)
                    .mapToDouble(i -> values[i])
                    .toArray())
        .orElse(values);
  }
}
