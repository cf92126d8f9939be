/** The JSON form of all that the console writes. */
@NullMarked
package io.gridcert.dashboards.json;

import org.jspecify.annotations.NullMarked;
