/** Runs the sources of a sources file, and hands their estimates to a sink. */
@NullMarked
package io.gridcert.ingest.service;

import org.jspecify.annotations.NullMarked;
