package io.gridcert.grid.file;

import io.gridcert.core.device.PhasorPoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The devices that stand for one unit, or for one bus's load. Each keeps the power that the file
 * gives it, and all else is shared by rating.
 */
final class DispatchGroup {
  private final List<DeviceEntry> members;
  private final double pMw;
  private final double qMvar;
  private final double ratingMva;

  /** With the power that the network file has for them together, positive into the grid. */
  DispatchGroup(List<DeviceEntry> members, double pMw, double qMvar) {
    this.members = members;
    this.pMw = pMw;
    this.qMvar = qMvar;
    ratingMva = members.stream().mapToDouble(entry -> entry.device().ratingMva()).sum();
  }

  boolean givesPower() {
    return members.stream().anyMatch(e -> e.given().pMw() != null || e.given().qMvar() != null);
  }

  double scheduledMw() {
    return members.stream().mapToDouble(this::mwOf).sum();
  }

  double scheduledMvar() {
    return members.stream().mapToDouble(this::mvarOf).sum();
  }

  /** Each member's part of the group's solved terminal, by id. */
  Map<String, PhasorPoint> divide(PhasorPoint whole) {
    double extraMw = whole.pMw() - scheduledMw();
    double extraMvar = whole.qMvar() - scheduledMvar();
    Map<String, PhasorPoint> parts = new HashMap<>();
    for (DeviceEntry member : members) {
      double p = mwOf(member) + share(member) * extraMw;
      double q = mvarOf(member) + share(member) * extraMvar;
      parts.put(member.device().id(), new PhasorPoint(whole.v(), whole.angleDeg(), p, q));
    }
    return parts;
  }

  /** By id. */
  Map<String, Double> sharesByRating() {
    Map<String, Double> shares = new HashMap<>();
    members.forEach(member -> shares.put(member.device().id(), share(member)));
    return shares;
  }

  private double mwOf(DeviceEntry member) {
    return Objects.requireNonNullElse(member.given().pMw(), share(member) * pMw);
  }

  private double mvarOf(DeviceEntry member) {
    return Objects.requireNonNullElse(member.given().qMvar(), share(member) * qMvar);
  }

  private double share(DeviceEntry member) {
    return member.device().ratingMva() / ratingMva;
  }
}
