/** What all commands share: exit statuses, failures, options and printed rows. */
@NullMarked
package io.gridcert.app.cli;

import org.jspecify.annotations.NullMarked;
