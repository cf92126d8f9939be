package io.gridcert.stream.input;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.certificates.BundleShare;
import java.io.Serializable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Where operators get the bundle in force. Bundles travel beside Flink's streams and not in them,
 * because they are large, and are already durable where they come from.
 */
@FunctionalInterface
public interface BundleFeed extends Serializable {
  /** Only the certificates of the device ids that pass are held. */
  Subscription subscribe(Predicate<String> keeps);

  /** A feed that may leave the proofs out, for a reader that needs only the models. */
  @Internal
  default BundleFeed withoutProofs() {
    return this;
  }

  /** One operator's view of the feed. */
  @FunctionalInterface
  interface Subscription extends AutoCloseable {
    /** The newest whole bundle, or null before the first. It never blocks. */
    @Nullable BundleShare current();

    @Override
    default void close() {}
  }
}
