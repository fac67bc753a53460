package org.dsm.monotone.language.assist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Builtins;
import org.dsm.monotone.language.Introduction;
import org.dsm.monotone.language.Program;
import org.dsm.monotone.language.Reference;
import org.dsm.monotone.language.Token;
import org.dsm.monotone.language.Token.Kind;

/**
 * What highlighting needs to know of a program. It changes rarely, so a line can be coloured at
 * each key stroke from its tokens and the last vocabulary, without a parse.
 */
public record Vocabulary(Map<String, Style> names) {
  /** The vocabulary before any parse. */
  public static final Vocabulary EMPTY = new Vocabulary(Map.of());

  public static Vocabulary of(Program program) {
    Map<String, Style> names = new HashMap<>();
    for (Reference reference : program.references()) {
      String id = reference.name().id();
      if (reference.role() == Reference.Role.UNKNOWN) {
        names.put(id, Style.UNKNOWN);
      } else if (reference.isDeclaration() && Builtins.find(id).isPresent()) {
        names.putIfAbsent(id, Style.PLAIN);
      }
    }
    program.definitions().stream()
        .filter(program::namesPlaces)
        .forEach(definition -> names.put(definition.name().id(), Style.COORDINATE));
    program
        .introducing(Introduction.UNKNOWN_CONSTANT)
        .forEach(definition -> names.put(definition.name().id(), Style.UNKNOWN));
    return new Vocabulary(Map.copyOf(names));
  }

  /** Returns the style of one token among those of whole lines. */
  public Style styleOf(List<Token> tokens, int index) {
    Token token = tokens.get(index);
    return switch (token.kind()) {
      case COMMENT -> Style.COMMENT;
      case STRING -> Style.STRING;
      case NUMBER, PERCENT, SUPERSCRIPT -> Style.NUMBER;
      case AND, OR, NOT -> Style.SETTING;
      case NAME -> isLabel(tokens, index) ? Style.OPTION : styleOf(token.text());
      default -> Style.PLAIN;
    };
  }

  private static boolean isLabel(List<Token> tokens, int index) {
    return index > 0
        && index + 1 < tokens.size()
        && tokens.get(index + 1).is(Kind.ASSIGN)
        && (tokens.get(index - 1).is(Kind.COMMA) || tokens.get(index - 1).is(Kind.OPEN_ROUND));
  }

  private Style styleOf(String name) {
    Style own = names.get(name);
    if (own != null) {
      return own;
    }
    return Builtins.find(name)
        .map(builtin -> builtin.kind() == Builtin.Kind.OPTION ? Style.OPTION : Style.BUILTIN)
        .orElse(Builtins.setting(name).isPresent() ? Style.SETTING : Style.PLAIN);
  }
}
