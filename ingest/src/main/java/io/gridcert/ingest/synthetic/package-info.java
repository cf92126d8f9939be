/** PMUs for a simulated grid: a loopback server, and recordings with their sources file. */
@NullMarked
package io.gridcert.ingest.synthetic;

import org.jspecify.annotations.NullMarked;
