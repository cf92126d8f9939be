package io.gridcert.core.bundle;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.region.Atlas;
import io.gridcert.core.region.StoredOutline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the offline job found for one device. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Proof.Storage.class, name = "storage"),
  @JsonSubTypes.Type(value = Proof.ClosedForm.class, name = "closed-form"),
  @JsonSubTypes.Type(value = Proof.Refused.class, name = "refused")
})
public sealed interface Proof {
  /**
   * A dynamic device's index and storage matrices.
   *
   * @param index on the device's {@code baseMva}
   * @param envelope what the index was designed for, after any clipping and shrinking
   * @param coverage the share of the domain's provable points that the atlas proves
   * @param outlines for the headroom; null to have them traced when they are needed
   */
  record Storage(
      PassivityIndex index,
      @Nullable Box envelope,
      Atlas atlas,
      double coverage,
      @Nullable List<StoredOutline> outlines)
      implements Proof {
    public Storage {
      outlines = outlines == null ? null : List.copyOf(outlines);
    }

    public Storage(PassivityIndex index, @Nullable Box envelope, Atlas atlas, double coverage) {
      this(index, envelope, atlas, coverage, null);
    }
  }

  /** A static load or an infinite bus, which needs no atlas and no controller. */
  record ClosedForm() implements Proof {}

  /** No certificate, with the cause as a sentence for a planner. */
  record Refused(String cause) implements Proof {}
}
