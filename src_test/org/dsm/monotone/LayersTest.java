package org.dsm.monotone;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports point only down the layers. */
class LayersTest {
  private static final String ROOT = "org.dsm.monotone.";
  private static final JavaClasses PRODUCT = product();

  @ParameterizedTest(name = "{0} uses only {1}")
  @CsvSource(
      textBlock =
          """
          ui,        report problem language data solver prior operator space
          api,       report problem language solver operator space
          cli,       report problem language solver space
          report,    problem language solver space
          problem,   language data inference noise solver prior operator linalg space
          language,  space
          data,      space
          inference, noise solver prior operator linalg space
          noise,     linalg space
          solver,    prior operator linalg space
          prior,     operator linalg space
          operator,  linalg space
          linalg,    space
          space,     space
          """)
  void layerUsesOnlyThoseBelow(String layer, String below) {
    String[] allowed =
        Stream.concat(Stream.of(layer), Stream.of(below.split(" ", -1)))
            .map(name -> ROOT + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(ROOT + layer + "..")
        .should()
        .dependOnClassesThat(resideInAPackage(ROOT + ".").and(resideOutsideOfPackages(allowed)))
        .check(PRODUCT);
  }

  @Test
  void onlyTheWorkbenchKnowsEclipse() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "ui..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.eclipse..", "org.osgi..", "org.jfree.chart.swt..", "org.jfree.swt..")
        .check(PRODUCT);
  }

  @Test
  void languageAndNumericsKnowNoFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(
            ROOT + "language..", ROOT + "solver..", ROOT + "operator..", ROOT + "space..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..")
        .check(PRODUCT);
  }

  /** The tests and benchmarks share the product's packages, so its classes are told by source. */
  private static JavaClasses product() {
    Pattern topLevel = Pattern.compile("(org/dsm/monotone/[\\w/]+)(\\$.*)?\\.class$");
    return new ClassFileImporter()
        .withImportOption(
            location -> {
              Matcher name = topLevel.matcher(location.asURI().toString());
              return name.find() && Files.exists(Path.of("src", name.group(1) + ".java"));
            })
        .importPackages("org.dsm.monotone");
  }
}
