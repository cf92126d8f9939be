/** The device models that grid files can name, one file each. */
@NullMarked
package io.gridcert.core.catalog;

import org.jspecify.annotations.NullMarked;
