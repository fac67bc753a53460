package org.dsm.monotone.ui.export;

import java.io.IOException;

/** Makes something to export. It is called in a Job, and its failure's message is for the user. */
@FunctionalInterface
public interface Maker<T> {
  T make() throws IOException;
}
