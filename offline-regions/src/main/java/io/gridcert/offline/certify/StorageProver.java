package io.gridcert.offline.certify;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.region.Atlas;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One method of finding storage matrices for one device. Indices are on the device's rating. */
interface StorageProver {
  record IndexedAtlas(PassivityIndex index, Atlas atlas) {}

  /** An index and its matrices that prove the whole envelope, if the method finds any. */
  Optional<IndexedAtlas> design(Box envelope, Box domain);

  /** What the user should know of why the method chose this index. */
  default List<String> remarks(PassivityIndex index, Box envelope) {
    return List.of();
  }

  /** Matrices for a given index that prove the whole envelope, or with no envelope, something. */
  Optional<Atlas> prove(PassivityIndex index, @Nullable Box envelope, Box domain);
}
