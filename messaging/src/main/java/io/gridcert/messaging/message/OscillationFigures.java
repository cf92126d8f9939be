package io.gridcert.messaging.message;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.gridcert.core.api.Internal;
import java.util.List;

/**
 * What is measured of one oscillation. Amplitudes are from zero to peak, and the largest that any
 * device has.
 *
 * @param growthPerS σ of an envelope e^(σt)
 * @param trend {@code growing}, {@code sustained} or {@code decaying}
 * @param sourceFinding how the search for its source ended: {@code pending}, {@code energy-flow},
 *     {@code voltage-control}, {@code beyond-tie-line}, {@code not-measured} or {@code in-doubt}
 * @param sources empty unless some are named beyond doubt; tie lines if it lies beyond them
 * @param sourceDetail the finding in a sentence
 */
@Internal
public record OscillationFigures(
    double hz,
    List<Double> harmonicsHz,
    double amplitudeMw,
    double amplitudeMvar,
    double growthPerS,
    String trend,
    String sourceFinding,
    List<String> sources,
    String sourceDetail) {
  public OscillationFigures {
    requireNonNull(trend, "trend");
    requireNonNull(sourceFinding, "sourceFinding");
    requireNonNull(sourceDetail, "sourceDetail");
    harmonicsHz = List.copyOf(harmonicsHz);
    sources = List.copyOf(sources);
  }

  /** Whether it has not lasted long enough for its source to be sought. */
  @JsonIgnore
  public boolean isPending() {
    return sourceFinding.equals("pending");
  }
}
