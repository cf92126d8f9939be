package io.gridcert.grid.file;

import io.gridcert.core.device.PhasorPoint;
import java.util.List;
import java.util.Objects;

/**
 * The devices that stand for one unit, or for one bus's load. Each keeps the power that the file
 * gives it, and all else is shared by rating.
 *
 * @param pMw what the network file has for them together, positive into the grid; so is qMvar
 */
record Group(List<Entry> members, double pMw, double qMvar) {
  boolean givesPower() {
    return members.stream().anyMatch(e -> e.given().pMw() != null || e.given().qMvar() != null);
  }

  double scheduledMw() {
    return members.stream().mapToDouble(this::scheduledMw).sum();
  }

  double scheduledMvar() {
    return members.stream().mapToDouble(this::scheduledMvar).sum();
  }

  /** One member's part of the group's solved terminal. */
  PhasorPoint partOf(PhasorPoint whole, Entry member) {
    return new PhasorPoint(
        whole.v(),
        whole.angleDeg(),
        scheduledMw(member) + share(member) * (whole.pMw() - scheduledMw()),
        scheduledMvar(member) + share(member) * (whole.qMvar() - scheduledMvar()));
  }

  private double scheduledMw(Entry member) {
    return Objects.requireNonNullElse(member.given().pMw(), share(member) * pMw);
  }

  private double scheduledMvar(Entry member) {
    return Objects.requireNonNullElse(member.given().qMvar(), share(member) * qMvar);
  }

  private double share(Entry member) {
    return member.device().ratingMva()
        / members.stream().mapToDouble(entry -> entry.device().ratingMva()).sum();
  }
}
