package io.gridcert.ingest.mapping;

import io.gridcert.ingest.estimator.Profile;
import org.jspecify.annotations.Nullable;

/**
 * One device of one source.
 *
 * @param baseKv line to line
 * @param tieLine whether it is a line's terminal, which gives samples and no estimates
 */
public record Mapping(
    Profile profile,
    double baseKv,
    Measurement measurement,
    @Nullable Scalar inService,
    @Nullable Scalar controllerInService,
    boolean tieLine) {
  public Mapping(
      Profile profile,
      double baseKv,
      Measurement measurement,
      @Nullable Scalar inService,
      @Nullable Scalar controllerInService) {
    this(profile, baseKv, measurement, inService, controllerInService, false);
  }
}
