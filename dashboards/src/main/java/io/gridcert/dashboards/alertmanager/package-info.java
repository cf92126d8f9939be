/** Forwards alarms to Alertmanager. */
@NullMarked
package io.gridcert.dashboards.alertmanager;

import org.jspecify.annotations.NullMarked;
