/** Certificates, and the versioned and hashed file that holds them. */
@NullMarked
package io.gridcert.core.bundle;

import org.jspecify.annotations.NullMarked;
