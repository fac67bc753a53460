package org.dsm.monotone.data;

import org.dsm.monotone.data.table.Table;

/** A table of a file, and the request that is left for it once the table has been picked. */
public record Selection(Table table, Request request) {}
