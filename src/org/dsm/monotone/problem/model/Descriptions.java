package org.dsm.monotone.problem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dsm.monotone.language.Definition;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.space.Axis;
import org.dsm.monotone.space.Numbers;

/** Says what a definition comes to, for the editor's hover. */
final class Descriptions {
  private static final int LONGEST_FORMULA = 2000;

  private Descriptions() {}

  static Optional<String> of(Definition definition, Model model) {
    String name = definition.name().id();
    if (name.equals(Program.OPERATOR)) {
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
    lines.add(axis >= 0 ? ofAxis(model.grid().axis(axis)) : ofValue(definition, model));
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

  private static String ofValue(Definition definition, Model model) {
    Value value = model.meanings().value(definition.name(), Map.of());
    if (value instanceof Value.Linear linear) {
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
}
