/** Power system stabilisers, a file each. */
@NullMarked
package io.gridcert.core.control.stabilizer;

import org.jspecify.annotations.NullMarked;
