/** The commands that work on a network file. */
@NullMarked
package io.gridcert.app.network;

import org.jspecify.annotations.NullMarked;
