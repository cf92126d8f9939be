/** The operator's console: its page, its metrics and its Alertmanager client. */
@NullMarked
package io.gridcert.dashboards;

import org.jspecify.annotations.NullMarked;
