package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement while its names are checked: what it refers to, and what is known of it so far. */
final class Symbol {
  /**
   * An appearance of a name in this statement, with the call that it heads and the names around it.
   */
  record Use(Reference reference, Expr.@Nullable Call call, @Nullable Scope scope) {
    Expr.Name name() {
      return reference.name();
    }
  }

  final Statement statement;
  final List<Use> uses = new ArrayList<>();
  final Set<Symbol> dependencies = new LinkedHashSet<>();
  Definition definition;

  /** An error leaves it open which names are bound here. */
  boolean garbled;

  /** It is a plain number, the same at every node. */
  boolean constant;

  boolean sound = true;

  Introduction introduces = Introduction.NOTHING;

  Symbol(Statement statement) {
    this.statement = statement;
    this.definition = statement.definition();
    this.garbled = statement.garbled();
  }

  String id() {
    return definition.name().id();
  }

  boolean isOperator() {
    return id().equals(Program.OPERATOR);
  }

  /** Tells whether the head was read to its end, so that the parameters are known. */
  boolean hasHead() {
    return !definition.body().span().equals(definition.span());
  }

  boolean isCoordinate() {
    return introduces == Introduction.COORDINATE;
  }

  boolean isSamples() {
    return introduces == Introduction.SAMPLES;
  }
}
