package io.gridcert.grid.snapshot;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.judge.Estimate;
import io.gridcert.grid.network.UnitLimits;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A snapshot with a bundle's devices in it.
 *
 * @param facts the bundle's, on the snapshot's network. Its conditions are not tested again
 * @param estimates one for each device, by id
 * @param guessed the devices of which the snapshot does not speak itself: they share a unit or a
 *     load with others, or it leaves their unit out
 * @param open the branches that are out of service; first those that the bundle has closed
 * @param assumptions what the placing rests on, a sentence each
 */
@Internal
public record PlacedSnapshot(
    GridFacts facts,
    Map<String, Estimate> estimates,
    Set<String> guessed,
    Map<String, UnitLimits> limits,
    List<Branch> open,
    List<String> assumptions) {}
