/** Turbines and their governors, a file each. */
@NullMarked
package io.gridcert.core.control.governor;

import org.jspecify.annotations.NullMarked;
