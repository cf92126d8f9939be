package io.gridcert.ingest.mapping;

import org.jspecify.annotations.Nullable;

/**
 * A channel as the sources file names it.
 *
 * @param station null if the name alone is enough
 * @param place the file and line, for messages
 */
public record ChannelName(@Nullable String station, String name, String place) {}
