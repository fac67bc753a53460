package org.dsm.monotone.language.assist;

import java.util.List;
import java.util.Optional;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Expr;
import org.dsm.monotone.language.Parameter;
import org.dsm.monotone.language.Span;
import org.dsm.monotone.language.Token;

/**
 * The parameters of the call that a caret is in.
 *
 * @param current where in the text the parameter that is being given stands
 * @param start the offset after the call's opening bracket
 */
public record ParameterHint(String text, Span current, int start) {
  private static final String SEPARATOR = ", ";

  public static Optional<ParameterHint> at(Caret caret) {
    if (caret.isIn(Token.Kind.COMMENT)) {
      return Optional.empty();
    }
    return caret.call().flatMap(call -> of(caret, call));
  }

  private static Optional<ParameterHint> of(Caret caret, OpenCall call) {
    Optional<Builtin> builtin = caret.callee();
    List<String> names =
        builtin.isPresent()
            ? call.signature(builtin.get()).stream()
                .flatMap(signature -> signature.parameters().stream().map(Parameter::name))
                .toList()
            : caret.program().definition(call.callee().text()).stream()
                .flatMap(definition -> definition.parameters().stream().map(Expr.Name::id))
                .toList();
    // One parameter needs no telling apart, and a hint at every sin( would only be in the way.
    if (names.size() < 2) {
      return Optional.empty();
    }
    int index = call.label(call.position()).map(names::indexOf).orElse(call.position());
    Span current = Span.at(0);
    if (!call.needsLabel() && index >= 0 && index < names.size()) {
      int start =
          names.subList(0, index).stream().mapToInt(n -> n.length() + SEPARATOR.length()).sum();
      current = new Span(start, start + names.get(index).length());
    }
    return Optional.of(new ParameterHint(String.join(SEPARATOR, names), current, call.start()));
  }
}
