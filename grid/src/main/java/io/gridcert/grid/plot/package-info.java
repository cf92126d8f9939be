/** Self-contained HTML pages with SVG charts and no scripts. */
@NullMarked
package io.gridcert.grid.plot;

import org.jspecify.annotations.NullMarked;
