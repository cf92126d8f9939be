/** Marks what the promise of compatibility leaves out. */
@NullMarked
package io.gridcert.core.api;

import org.jspecify.annotations.NullMarked;
