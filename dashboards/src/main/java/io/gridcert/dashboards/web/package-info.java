/** The console's HTTP server. */
@NullMarked
package io.gridcert.dashboards.web;

import org.jspecify.annotations.NullMarked;
