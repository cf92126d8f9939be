/** What the console has heard from the job, and how much of it may still be believed. */
@NullMarked
package io.gridcert.dashboards.state;

import org.jspecify.annotations.NullMarked;
