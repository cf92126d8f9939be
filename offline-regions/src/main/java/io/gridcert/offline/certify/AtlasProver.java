package io.gridcert.offline.certify;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.region.Atlas;
import io.gridcert.offline.atlas.AtlasBuilder;
import io.gridcert.offline.design.IndexRule;
import io.gridcert.offline.kyp.Kyp;
import io.gridcert.offline.kyp.Plant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The default method: the index from the KYP sweep, and then an atlas for it. */
record AtlasProver(Plant plant, double maxGain) implements Prover {
  @Override
  public Optional<Design> design(Box envelope, Box domain) {
    return new IndexRule(plant, envelope, maxGain)
        .choose()
        .flatMap(
            index ->
                AtlasBuilder.build(plant, index, envelope, domain)
                    .map(atlas -> new Design(index, atlas)));
  }

  @Override
  public Optional<Atlas> prove(PassivityIndex index, @Nullable Box envelope, Box domain) {
    if (envelope != null
        && !(new IndexRule(plant, envelope, maxGain).shortage(index.rho())
            < Kyp.allowance(index))) {
      return Optional.empty();
    }
    return AtlasBuilder.build(plant, index, envelope, domain);
  }
}
