package org.dsm.monotone.language.assist;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dsm.monotone.language.Builtin;
import org.dsm.monotone.language.Parameter;
import org.dsm.monotone.language.Signature;
import org.dsm.monotone.language.Token;
import org.dsm.monotone.language.Token.Kind;

/**
 * The call that a caret is in, read from tokens, since the text is rarely complete there.
 *
 * @param arguments the tokens of each argument, those after the caret too
 * @param position the argument that the caret is in
 * @param start the offset after the opening bracket
 */
public record OpenCall(Token callee, List<List<Token>> arguments, int position, int start) {
  /** Finds the innermost call around an offset among the tokens of one statement. */
  static Optional<OpenCall> around(List<Token> tokens, int offset) {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size() && tokens.get(i).end() <= offset; i++) {
      if (tokens.get(i).kind().opens()) {
        open.push(i);
      } else if (tokens.get(i).kind().closes()) {
        open.poll();
      }
    }
    // The bracket at index 1 is the statement's own list of parameters.
    return open.stream()
        .filter(i -> i > 1 && tokens.get(i).is(Kind.OPEN_ROUND) && tokens.get(i - 1).is(Kind.NAME))
        .findFirst()
        .map(i -> read(tokens, i, offset));
  }

  private static OpenCall read(List<Token> tokens, int opening, int offset) {
    List<List<Token>> arguments = new ArrayList<>(List.of(new ArrayList<>()));
    int position = 0;
    int depth = 0;
    for (Token token : tokens.subList(opening + 1, tokens.size())) {
      if (token.kind().closes() && depth-- == 0) {
        break;
      }
      depth += token.kind().opens() ? 1 : 0;
      if (depth == 0 && token.is(Kind.COMMA)) {
        arguments.add(new ArrayList<>());
        position += token.end() <= offset ? 1 : 0;
      } else {
        arguments.get(arguments.size() - 1).add(token);
      }
    }
    return new OpenCall(tokens.get(opening - 1), arguments, position, tokens.get(opening).end());
  }

  /** Returns the name that the argument at a position is given, if it has one. */
  Optional<String> label(int index) {
    List<Token> argument = arguments.get(index);
    return argument.size() > 1 && argument.get(1).is(Kind.ASSIGN)
        ? Optional.of(argument.get(0).text())
        : Optional.empty();
  }

  /** Tells whether the caret's argument still lacks the name that it needs after a named one. */
  boolean needsLabel() {
    return label(position).isEmpty()
        && IntStream.range(0, position).anyMatch(i -> label(i).isPresent());
  }

  /** Returns the parameter that the argument at a position stands for. */
  Optional<Parameter> parameter(Builtin builtin, int index) {
    Optional<String> label = label(index);
    if (label.isPresent()) {
      return builtin.parameters().stream().filter(p -> p.name().equals(label.get())).findFirst();
    }
    return signature(builtin)
        .filter(signature -> index < signature.parameters().size())
        .map(signature -> signature.parameters().get(index));
  }

  /** Returns the first signature that has room for all the arguments. */
  Optional<Signature> signature(Builtin builtin) {
    return builtin
        .signatureFor(arguments.size())
        .or(
            () ->
                builtin.signatures().stream()
                    .filter(s -> s.parameters().size() >= arguments.size())
                    .findFirst());
  }
}
