/** The commands that read sources and recordings. */
@NullMarked
package io.gridcert.app.ingest;

import org.jspecify.annotations.NullMarked;
