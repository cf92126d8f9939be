package io.gridcert.offline.study;

import io.gridcert.core.bundle.NetworkModel.Branch;
import org.jspecify.annotations.Nullable;

/**
 * The equilibrium with one branch out.
 *
 * @param circuit counts the branches between the same two buses, from 1
 * @param splits whether the outage makes a further island
 * @param device the one with the least headroom; null, and the headroom NaN, with no equilibrium
 */
public record Outage(
    Branch branch,
    int circuit,
    boolean splits,
    Trial trial,
    @Nullable String device,
    double headroom) {}
