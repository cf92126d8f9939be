/** The offline job: from devices to their certificates. */
@NullMarked
package io.gridcert.offline.certify;

import org.jspecify.annotations.NullMarked;
