/** The parts of wind, solar and storage plant, as WECC's generic models have them. */
@NullMarked
package io.gridcert.core.control.renewable;

import org.jspecify.annotations.NullMarked;
