/** The frames of IEEE C37.118 (2005 and 2011), with no network code. */
@NullMarked
package io.gridcert.ingest.c37118;

import org.jspecify.annotations.NullMarked;
