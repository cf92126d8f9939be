package io.gridcert.core.failure;

/** Checks on users' numbers, with messages that name the value. */
public final class Require {
  private Require() {}

  public static void finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(name + " is " + value + "; give a finite number");
    }
  }

  public static void positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(name + " is " + value + "; give a finite number above 0");
    }
  }
}
