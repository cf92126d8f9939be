package io.gridcert.stream.modes;

import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.stream.input.BundleFeed;
import org.jspecify.annotations.Nullable;

/** Follows a feed, and holds a bundle's certificates only if its grid can have live modes. */
public final class WholeBundles implements BundleFeed.Subscription {
  private final BundleFeed feed;
  private BundleFeed.Subscription subscription;
  private boolean keeping;

  public WholeBundles(BundleFeed feed) {
    this.feed = feed;
    subscription = feed.subscribe(id -> false);
  }

  /** Null before the first bundle, and while the certificates of a wanted one are loading. */
  @Override
  public @Nullable BundleShare current() {
    BundleShare bundle = subscription.current();
    if (bundle == null || Basis.isWanted(bundle) == keeping) {
      return bundle;
    }
    boolean wanted = !keeping;
    keeping = wanted;
    subscription.close();
    subscription = feed.subscribe(id -> wanted);
    return null;
  }

  @Override
  public void close() {
    subscription.close();
  }
}
