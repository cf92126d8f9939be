/** The membership test, and the distance to where it fails. */
@NullMarked
package io.gridcert.core.region;

import org.jspecify.annotations.NullMarked;
