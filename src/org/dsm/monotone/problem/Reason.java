package org.dsm.monotone.problem;

/** Why a method was chosen or set up as it was, in the order of telling. */
enum Reason {
  NOISY("The data is noisy, so conjugate runs until the misfit is down to the noise."),
  SPACE_GIVEN("A smoothness is given, so conjugate runs in that space."),
  FIRST_KIND(
      "The unknown stands only under integrals, so the equation is ill-posed even without noise: conjugate takes the smooth parts first and stops once the solution is at rest."),
  NOT_SQUARE("The data is exact, so conjugate heads for the solution of least norm."),
  INITIAL_VALUES(
      "All conditions lie at one end, so the solution is followed from there by the Radau method, in steps as short as it needs."),
  DIFFERENTIAL(
      "F has derivatives, so it is stiff but well-posed: damped Newton steps suit it, with a falling regularisation where they fail."),
  OBSTACLE(
      "The bounds are obstacles: Newton steps settle where the solution touches them, from coarse scales to fine."),
  POINTWISE("The data is exact and each node stands alone, so damped Newton steps cost little."),
  SECOND_KIND(
      "The data is exact and the equation is of the second kind, so cheap spectral steps come first, and damped Newton steps if they slow down."),
  SCALE_CHOSEN(
      "The scale d of the regularisation follows from the threshold and the solution's size."),
  NOT_MONOTONE(
      "F is not monotone, so it is solved through F′*F′; the residual is still that of F."),
  NORMAL_EQUATION(
      "The samples do not pair off with the nodes at equal weights, so the steps work on F′*(F(u) − f) + a·u = 0; the residual is the weighted misfit."),
  SINGULAR(
      "It works on F′*F′, since inverting F′ + aI would make the noise as large as the solution.");

  private final String sentence;

  Reason(String sentence) {
    this.sentence = sentence;
  }

  String sentence() {
    return sentence;
  }
}
