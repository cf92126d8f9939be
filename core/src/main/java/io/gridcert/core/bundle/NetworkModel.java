package io.gridcert.core.bundle;

import java.util.List;

/** The energised network at the dispatch point, for the one-line view and the live modes. */
public record NetworkModel(List<Bus> buses, List<Branch> branches) {
  /**
   * A bus at its solved voltage.
   *
   * @param loadMw demand that no device names, at that voltage; positive when consumed
   * @param shuntG per unit on the grid's base, as is shuntB
   * @param reference whether it is the angle reference of its island
   */
  public record Bus(
      int number,
      String name,
      double baseKv,
      double v,
      double angleDeg,
      double loadMw,
      double loadMvar,
      double shuntG,
      double shuntB,
      boolean reference) {}

  /**
   * A π section in per unit on the grid's base, between bus numbers, behind an ideal transformer at
   * its from end. Half of the charging b is at each end of the section; the other shunts are at the
   * buses themselves.
   */
  public record Branch(
      int from,
      int to,
      double r,
      double x,
      double b,
      double ratio,
      double shiftDeg,
      double fromG,
      double fromB,
      double toG,
      double toB) {}

  public NetworkModel {
    buses = List.copyOf(buses);
    branches = List.copyOf(branches);
  }
}
