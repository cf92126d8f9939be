package io.gridcert.stream.embedded;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an embedded job runs.
 *
 * @param directory the job's own, for checkpoints and Flink's temporary files
 * @param savepoint to start from; null for the newest checkpoint in the directory, if it has one
 */
public record Launch(
    Path directory, int parallelism, Duration checkpointInterval, @Nullable Path savepoint) {}
