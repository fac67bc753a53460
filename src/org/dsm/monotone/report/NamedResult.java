package org.dsm.monotone.report;

import org.dsm.monotone.problem.Result;

/** A result with the name that tells it from the others in a comparison. */
public record NamedResult(String name, Result result) {}
