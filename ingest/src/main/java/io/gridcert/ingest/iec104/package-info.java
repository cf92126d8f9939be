/** The messages of IEC 60870-5-104 that a reading client needs, with no network code. */
@NullMarked
package io.gridcert.ingest.iec104;

import org.jspecify.annotations.NullMarked;
