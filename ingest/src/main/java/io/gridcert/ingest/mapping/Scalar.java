package io.gridcert.ingest.mapping;

/** An analog or digital channel, read as value · scale + offset. */
public record Scalar(ChannelName channel, double scale, double offset) {}
