/** Drafts a sources file from what a stream or a recording holds. */
@NullMarked
package io.gridcert.ingest.discovery;

import org.jspecify.annotations.NullMarked;
