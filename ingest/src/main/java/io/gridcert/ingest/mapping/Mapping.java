package io.gridcert.ingest.mapping;

import io.gridcert.ingest.estimator.Profile;
import org.jspecify.annotations.Nullable;

/**
 * One device of one source.
 *
 * @param baseKv line to line
 */
public record Mapping(
    Profile profile,
    double baseKv,
    Measurement measurement,
    @Nullable Scalar inService,
    @Nullable Scalar controllerInService) {}
