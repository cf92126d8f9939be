/** Exports of PMUs and historians, with a row for each time. */
@NullMarked
package io.gridcert.ingest.csv;

import org.jspecify.annotations.NullMarked;
