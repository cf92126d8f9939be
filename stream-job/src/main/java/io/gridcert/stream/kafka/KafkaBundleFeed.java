package io.gridcert.stream.kafka;

import io.gridcert.messaging.certificates.BundleFollower;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.stream.input.BundleFeed;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The certificates topic. */
record KafkaBundleFeed(KafkaSettings kafka, boolean withProofs) implements BundleFeed {
  @Override
  public BundleFeed withoutProofs() {
    return new KafkaBundleFeed(kafka, false);
  }

  @Override
  public Subscription subscribe(Predicate<String> keeps) {
    var thread =
        new FollowerThread<BundleShare>(
            "certificates",
            out -> {
              try (var follower = new BundleFollower(kafka, keeps, withProofs)) {
                while (true) {
                  follower.poll(FollowerThread.POLL).ifPresent(out);
                }
              }
            });
    return new Subscription() {
      @Override
      public @Nullable BundleShare current() {
        return thread.current();
      }

      @Override
      public void close() {
        thread.close();
      }
    };
  }
}
