package io.gridcert.grid.plot;

import java.util.List;

/** A colour and a line style. The colours stay apart for colour-blind readers. */
public final class Ink {
  public static final Ink DARK = new Ink("#22272e", false);
  public static final Ink GREY = new Ink("#8a929b", false);
  public static final Ink BLUE = new Ink("#0b66a3", false);
  public static final Ink SKY = new Ink("#56a8dc", false);
  public static final Ink GREEN = new Ink("#13866a", false);
  public static final Ink AMBER = new Ink("#d99400", false);
  public static final Ink RED = new Ink("#c8401e", false);
  public static final Ink PURPLE = new Ink("#a8609a", false);
  private static final List<Ink> CYCLE = List.of(BLUE, AMBER, GREEN, PURPLE, SKY, RED, DARK, GREY);

  private final String colour;
  private final boolean dashed;

  private Ink(String colour, boolean dashed) {
    this.colour = colour;
    this.dashed = dashed;
  }

  /** Sixteen different inks for the series of one chart; then they repeat. */
  public static Ink series(int index) {
    Ink ink = CYCLE.get(index % CYCLE.size());
    return index / CYCLE.size() % 2 == 0 ? ink : ink.dashed();
  }

  public Ink dashed() {
    return new Ink(colour, true);
  }

  String colour() {
    return colour;
  }

  String stroke() {
    return "stroke=\"" + colour + (dashed ? "\" stroke-dasharray=\"5 3\"" : "\"");
  }
}
