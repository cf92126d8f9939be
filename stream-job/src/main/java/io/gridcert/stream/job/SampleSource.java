package io.gridcert.stream.job;

import io.gridcert.core.api.Internal;
import io.gridcert.stream.samples.SampleArrival;
import org.apache.flink.api.connector.source.Source;

/**
 * The PMUs' samples.
 *
 * @param uid changes only when the log is made anew, as that of the estimates does
 */
@Internal
public record SampleSource(Source<SampleArrival, ?, ?> source, String uid) {}
