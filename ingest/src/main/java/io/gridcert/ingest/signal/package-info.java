/** What every protocol and recording delivers: named channels, and scans of their values. */
@NullMarked
package io.gridcert.ingest.signal;

import org.jspecify.annotations.NullMarked;
