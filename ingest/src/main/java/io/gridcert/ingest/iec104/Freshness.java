package io.gridcert.ingest.iec104;

import java.time.Duration;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * When an outstation's values stop being the present ones.
 *
 * @param maxDelay the longest that a value may have been on its way
 * @param maxAge the longest that a point may go without being reported again
 * @param zone that of the time tags; null to ignore them
 */
public record Freshness(Duration maxDelay, Duration maxAge, @Nullable ZoneId zone) {}
