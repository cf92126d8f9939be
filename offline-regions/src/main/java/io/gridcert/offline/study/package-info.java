/** Certificates held against central eigenvalues, over random scenarios and outages. */
@NullMarked
package io.gridcert.offline.study;

import org.jspecify.annotations.NullMarked;
