/** What the stability theorem needs of the network. */
@NullMarked
package io.gridcert.grid.conditions;

import org.jspecify.annotations.NullMarked;
