/** The sources file: where measurements come from, and which device each belongs to. */
@NullMarked
package io.gridcert.ingest.sources;

import org.jspecify.annotations.NullMarked;
