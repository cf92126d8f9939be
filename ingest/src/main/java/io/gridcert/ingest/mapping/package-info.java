/** From a source's channels to each device's |V|, P and Q. */
@NullMarked
package io.gridcert.ingest.mapping;

import org.jspecify.annotations.NullMarked;
