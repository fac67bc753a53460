package org.dsm.monotone.problem;

import java.util.List;
import java.util.Map;

/**
 * How a problem was solved, in the user's words.
 *
 * @param method gradient, flow, newton, conjugate, spectral or radau; never auto
 * @param parameters all that was given or chosen, in display order; finite Doubles and Strings
 * @param reason what was chosen and why
 * @param structure how each part of F is applied, such as "convolution by FFT, O(N log N)"
 * @param coveredByTheorem whether the paper's convergence theorem covers the run
 * @param theorem a sentence that says why, or why not
 */
public record Approach(
    String method,
    Map<String, Object> parameters,
    String reason,
    List<String> structure,
    boolean coveredByTheorem,
    String theorem) {}
