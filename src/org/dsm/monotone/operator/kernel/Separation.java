package org.dsm.monotone.operator.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.dsm.monotone.operator.formula.Affine;
import org.dsm.monotone.operator.formula.Term;
import org.dsm.monotone.operator.formula.Terms;
import org.dsm.monotone.operator.formula.Variables;
import org.dsm.monotone.space.Axis;

/**
 * Writes a formula as a short sum of products p·q, where p and q share no variable. It multiplies
 * out sums and whole powers and uses the addition theorems of exp, sin, cos, sinh and cosh.
 */
final class Separation {
  private static final int MOST_PRODUCTS = 32;
  private static final int HIGHEST_POWER = 8;

  /** The product p·q·exp(rate·(x − y)). */
  record Product(Term p, Term q, double rate) {
    Product times(Product other) {
      return new Product(Terms.multiply(p, other.p), Terms.multiply(q, other.q), rate + other.rate);
    }
  }

  private final Set<Term> left;
  private final Set<Term> right;
  private final OptionalDouble centre;

  private Separation(Set<Term> left, Set<Term> right, OptionalDouble centre) {
    this.left = left;
    this.right = right;
    this.centre = centre;
  }

  /** Separates x from y. Powers of x − y are expanded about the domain's centre, to keep digits. */
  static Optional<List<Product>> ofArguments(Term kernel, Axis axis) {
    double centre = axis.nodes()[0] + axis.extent() / 2;
    return new Separation(Set.of(Variables.X), Set.of(Variables.Y), OptionalDouble.of(centre))
        .separate(kernel);
  }

  /** Separates the variables of the first axis from those of the second. No product has a rate. */
  static Optional<List<Product>> ofAxes(Term kernel) {
    return new Separation(
            Set.of(Variables.node(0), Variables.source(0)),
            Set.of(Variables.node(1), Variables.source(1)),
            OptionalDouble.empty())
        .separate(kernel);
  }

  private Optional<List<Product>> separate(Term term) {
    if (term.isConstant(0)) {
      return Optional.of(List.of());
    }
    if (left.containsAll(term.variables())) {
      return single(term, Terms.ONE);
    }
    if (right.containsAll(term.variables())) {
      return single(Terms.ONE, term);
    }
    return switch (term.kind()) {
      case SUM -> ofSum(term);
      case PRODUCT -> ofProduct(term.arguments());
      case POWER -> ofPower(term.argument(0), term.argument(1));
      case APPLY -> ofFunction(term.function().name(), term.argument(0));
      default -> Optional.empty();
    };
  }

  private Optional<List<Product>> ofSum(Term sum) {
    Optional<Affine> line = affine(sum);
    if (line.isPresent()) {
      Term middle = Terms.constant(centre.orElseThrow());
      Affine form = line.get();
      Term atMiddle = Terms.constant(form.c() + (form.a() + form.b()) * middle.value());
      Term p = Terms.scale(form.a(), Terms.subtract(Variables.X, middle));
      Term q = Terms.scale(form.b(), Terms.subtract(Variables.Y, middle));
      return Optional.of(
          List.of(new Product(Terms.add(p, atMiddle), Terms.ONE, 0), new Product(Terms.ONE, q, 0)));
    }
    List<Product> all = new ArrayList<>();
    for (Term part : sum.arguments()) {
      Optional<List<Product>> products = separate(part);
      if (products.isEmpty()) {
        return products;
      }
      all.addAll(products.get());
    }
    return collect(all);
  }

  private Optional<List<Product>> ofProduct(List<Term> factors) {
    Optional<List<Product>> total = single(Terms.ONE, Terms.ONE);
    for (Term factor : factors) {
      total = total.flatMap(soFar -> separate(factor).flatMap(next -> times(soFar, next)));
    }
    return total;
  }

  private static Optional<List<Product>> times(List<Product> first, List<Product> second) {
    List<Product> all = new ArrayList<>();
    for (Product a : first) {
      for (Product b : second) {
        all.add(a.times(b));
      }
    }
    return collect(all);
  }

  private Optional<List<Product>> ofPower(Term base, Term exponent) {
    if (base.isConstant() && base.value() > 0) {
      return ofExponential(Terms.scale(Math.log(base.value()), exponent));
    }
    double power = exponent.isConstant() ? exponent.value() : Double.NaN;
    if (power % 1 == 0 && power > 0 && power <= HIGHEST_POWER) {
      return ofProduct(Collections.nCopies((int) power, base));
    }
    return separate(base)
        .filter(products -> products.size() == 1 && exponent.isConstant())
        .map(products -> products.get(0))
        .map(
            b ->
                List.of(
                    new Product(Terms.power(b.p, power), Terms.power(b.q, power), b.rate * power)));
  }

  private Optional<List<Product>> ofFunction(String name, Term argument) {
    return switch (name) {
      case "exp" -> ofExponential(argument);
      case "sinh", "cosh" -> {
        Term falling = Terms.scale(name.equals("sinh") ? -1 : 1, Terms.exp(Terms.negate(argument)));
        yield separate(Terms.scale(0.5, Terms.add(Terms.exp(argument), falling)));
      }
      case "sin" ->
          addends(argument)
              .map(
                  s ->
                      List.of(
                          new Product(Terms.sin(s.p), Terms.cos(s.q), 0),
                          new Product(Terms.cos(s.p), Terms.sin(s.q), 0)));
      case "cos" ->
          addends(argument)
              .map(
                  s ->
                      List.of(
                          new Product(Terms.cos(s.p), Terms.cos(s.q), 0),
                          new Product(Terms.negate(Terms.sin(s.p)), Terms.sin(s.q), 0)));
      default -> Optional.empty();
    };
  }

  private Optional<List<Product>> ofExponential(Term exponent) {
    List<Term> straight = new ArrayList<>();
    List<Term> rest = new ArrayList<>();
    for (Term part : Terms.summands(exponent)) {
      (affine(part).isPresent() ? straight : rest).add(part);
    }
    Affine line = affine(Terms.sum(straight)).orElse(new Affine(0, 0, 0));
    double rate = line.a() * line.b() < 0 ? -line.b() : 0;
    rest.add(Terms.scale(line.isOfDifference() ? 0 : line.a() - rate, Variables.X));
    rest.add(Terms.scale(line.b() + rate, Variables.Y));
    rest.add(Terms.constant(line.c()));
    return addends(Terms.sum(rest))
        .map(s -> List.of(new Product(Terms.exp(s.p), Terms.exp(s.q), rate)));
  }

  /** Returns p and q with p + q equal to the formula. */
  private Optional<Product> addends(Term term) {
    Term p = Terms.ZERO;
    Term q = Terms.ZERO;
    Optional<List<Product>> products = separate(term);
    for (Product product : products.orElse(List.of())) {
      if (product.rate != 0 || !(product.p.isConstant() || product.q.isConstant())) {
        return Optional.empty();
      }
      Term whole = Terms.multiply(product.p, product.q);
      p = product.q.isConstant() ? Terms.add(p, whole) : p;
      q = product.q.isConstant() ? q : Terms.add(q, whole);
    }
    return products.isPresent() ? Optional.of(new Product(p, q, 0)) : Optional.empty();
  }

  private Optional<Affine> affine(Term term) {
    return centre.isPresent() ? Affine.of(term, Variables.X, Variables.Y) : Optional.empty();
  }

  /** Adds up the products that share their q and rate. */
  private static Optional<List<Product>> collect(List<Product> products) {
    List<Product> collected = new ArrayList<>();
    for (Product product : products) {
      Term p = Terms.scale(Terms.coefficient(product.q), product.p);
      Term q = Terms.withoutCoefficient(product.q);
      for (int k = collected.size() - 1; k >= 0; k--) {
        Product earlier = collected.get(k);
        if (earlier.q.equals(q) && earlier.rate == product.rate) {
          collected.remove(k);
          p = Terms.add(earlier.p, p);
        }
      }
      collected.add(new Product(p, q, product.rate));
      if (collected.size() > MOST_PRODUCTS) {
        return Optional.empty();
      }
    }
    return Optional.of(collected);
  }

  private static Optional<List<Product>> single(Term p, Term q) {
    return Optional.of(List.of(new Product(p, q, 0)));
  }
}
