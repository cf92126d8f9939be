/** What long-running commands share: Kafka's flags, a lifetime, ports and the data directory. */
@NullMarked
package io.gridcert.app.service;

import org.jspecify.annotations.NullMarked;
