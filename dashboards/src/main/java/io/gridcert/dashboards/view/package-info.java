/** The documents that the page and other clients read. */
@NullMarked
package io.gridcert.dashboards.view;

import org.jspecify.annotations.NullMarked;
