/** What happens to the 39-bus grid in the demo. */
@NullMarked
package io.gridcert.grid.scenario;

import org.jspecify.annotations.NullMarked;
