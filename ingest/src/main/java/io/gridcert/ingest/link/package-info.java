/** Live connections to PMUs and outstations, on Netty. */
@NullMarked
package io.gridcert.ingest.link;

import org.jspecify.annotations.NullMarked;
