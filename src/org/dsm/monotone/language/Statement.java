package org.dsm.monotone.language;

import java.util.List;

/**
 * A parsed statement.
 *
 * @param garbled its structure is a guess, so its names are resolved but not complained about
 */
record Statement(Definition definition, List<Token> tokens, boolean garbled) {}
