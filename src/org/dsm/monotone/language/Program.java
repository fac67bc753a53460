package org.dsm.monotone.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * An operator file, parsed and with its names checked. Any text gives a program; what is wrong with
 * it is in {@link #diagnostics}. Immutable, so threads may share it.
 */
public final class Program {
  /** The name of the operator. */
  public static final String OPERATOR = "F";

  private final String text;
  private final List<Definition> definitions;
  private final List<Definition> dependencyOrder;
  private final Map<String, Definition> byName = new HashMap<>();
  private final Map<String, Introduction> introductions = new HashMap<>();
  private final Set<String> sound = new HashSet<>();
  private final Set<String> constant = new HashSet<>();
  private final List<Reference> references = new ArrayList<>();
  private final List<Span> syntaxErrors;
  private final List<Diagnostic> diagnostics;

  private Program(String text, List<Statement> statements, Reporter reporter) {
    this.text = text;
    syntaxErrors = reporter.inTextOrder().stream().map(Diagnostic::span).toList();
    NameChecks checks = new NameChecks(text, statements, reporter);
    List<Symbol> ordered = checks.run();
    for (Symbol symbol : ordered) {
      byName.put(symbol.id(), symbol.definition);
      introductions.put(symbol.id(), symbol.introduces);
      if (symbol.sound) {
        sound.add(symbol.id());
      }
      if (symbol.sound && symbol.constant) {
        constant.add(symbol.id());
      }
    }
    dependencyOrder = ordered.stream().map(symbol -> symbol.definition).toList();
    definitions =
        dependencyOrder.stream().sorted(Comparator.comparingInt(d -> d.span().start())).toList();
    checks.symbols().forEach(symbol -> symbol.uses.forEach(use -> references.add(use.reference())));
    references.sort(Comparator.comparingInt(reference -> reference.span().start()));
    diagnostics =
        Habits.explain(
            text, introducing(Introduction.COORDINATE), this::isValueAt, reporter.inTextOrder());
  }

  /** Tells whether the name at an offset stands for something that can be a factor. */
  private boolean isValueAt(int offset) {
    return referenceAt(offset)
        .filter(found -> found.role() != Reference.Role.UNRESOLVED)
        .filter(found -> found.builtin() == null || found.builtin().kind() == Builtin.Kind.CONSTANT)
        .isPresent();
  }

  /** Parses and checks a text. Never throws. */
  public static Program parse(String text) {
    Reporter reporter = new Reporter();
    if (text.length() > Limits.textLength()) {
      reporter.report(
          Code.TOO_LARGE,
          new Span(0, 1),
          "An operator file has at most "
              + Limits.textLength()
              + (Limits.textLength() < Limits.TEXT_LENGTH
                  ? " characters in this much memory"
                  : " characters")
              + ". Keep data in a file of its own and read it with file(...).");
      return new Program(text, List.of(), reporter);
    }
    return new Program(text, Parser.parse(text, reporter), reporter);
  }

  /** Tells what a definition brings into the problem, such as a coordinate. */
  public Introduction introduces(Definition definition) {
    return introductions.getOrDefault(definition.name().id(), Introduction.NOTHING);
  }

  /** Returns the definitions that bring in one kind of thing, in the order of the text. */
  public List<Definition> introducing(Introduction kind) {
    return definitions.stream().filter(definition -> introduces(definition) == kind).toList();
  }

  /** Tells whether F is a formula of unknown constants, with no grid and no unknown function. */
  public boolean fitsConstantsAlone() {
    return definition(OPERATOR).filter(operator -> operator.parameters().isEmpty()).isPresent()
        && introducing(Introduction.COORDINATE).isEmpty()
        && !introducing(Introduction.UNKNOWN_CONSTANT).isEmpty();
  }

  /** Tells whether a definition is a coordinate of the unknown or of the data. */
  public boolean namesPlaces(Definition definition) {
    return introduces(definition) == Introduction.COORDINATE
        || introduces(definition) == Introduction.SAMPLES;
  }

  /** Returns the fix that removes a definition. */
  public Fix removing(Definition definition) {
    return Fixes.remove("Remove " + Reporter.quote(definition.name().id()), definition, text);
  }

  public String text() {
    return text;
  }

  public String textOf(Span span) {
    return text.substring(span.start(), span.end());
  }

  /** Returns the definitions in the order of the text; of duplicates, the first. */
  public List<Definition> definitions() {
    return definitions;
  }

  /** Returns the definitions so that each sound one follows all that it uses. */
  public List<Definition> dependencyOrder() {
    return dependencyOrder;
  }

  public Optional<Definition> definition(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Returns the definition that a caret at this offset is in or beside. */
  public Optional<Definition> definitionAt(int offset) {
    return definitions.stream().filter(definition -> definition.span().touches(offset)).findFirst();
  }

  /** Returns the syntax and name diagnostics, in the order of the text. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** Returns every place where the parser stumbled, though one diagnostic may speak for several. */
  public List<Span> syntaxErrors() {
    return syntaxErrors;
  }

  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(diagnostic -> diagnostic.severity() == Severity.ERROR);
  }

  /** Tells whether a name is defined, and neither it nor anything that it uses has an error. */
  public boolean isSound(String name) {
    return sound.contains(name);
  }

  /** Tells whether a name is sound and is plain arithmetic on numbers and other such names. */
  public boolean isConstant(String name) {
    return constant.contains(name);
  }

  /** Returns every appearance of a name, in the order of the text. */
  public List<Reference> references() {
    return Collections.unmodifiableList(references);
  }

  /** Returns the name that a caret at this offset is in or beside. */
  public Optional<Reference> referenceAt(int offset) {
    int low = 0;
    int high = references.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (references.get(middle).span().start() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == 0
        ? Optional.empty()
        : Optional.of(references.get(low - 1)).filter(found -> found.span().touches(offset));
  }

  /**
   * Returns the built-in that a name in this program stands for, unless the user's own hides it.
   */
  public Optional<Builtin> builtin(Expr.Name name) {
    return referenceAt(name.span().start())
        .filter(found -> found.role() == Reference.Role.BUILTIN && found.name().equals(name))
        .map(Reference::builtin);
  }

  /** Returns the built-in that an expression names or calls, as in neumann or dirichlet(0). */
  public Optional<Builtin> head(Expr expr) {
    Expr head = expr instanceof Expr.Call call ? call.callee() : expr;
    return head instanceof Expr.Name name ? builtin(name) : Optional.empty();
  }
}
