package io.gridcert.grid.testing;

import io.gridcert.core.text.TextFile;
import io.gridcert.grid.matpower.MatpowerCase;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.psse.RawCase;

/** Small networks, written as their users' files. */
public final class Cases {
  private Cases() {}

  /**
   * A MATPOWER case from rows parted by semicolons. Buses: number, type, Pd, Qd, Gs, Bs.
   * Generators: bus, Pg, Qg, Qmax, Qmin, Vg, mBase, status. Branches: from, to, r, x, b, ratio,
   * shift, status.
   */
  public static String matpower(String buses, String generators, String branches) {
    return """
        function mpc = small
        mpc.baseMVA = 100;
        mpc.bus = [%s];
        mpc.gen = [%s];
        mpc.branch = [%s];
        """
        .formatted(
            buses.replaceAll("([^;]+)", "$1 1 1 0 230"),
            generators,
            branches.replaceAll("((?:\\s*[^\\s;]+){5})([^;]+)", "$1 0 0 0 $2"));
  }

  public static Network network(String buses, String generators, String branches) {
    return MatpowerCase.parse(matpower(buses, generators, branches), "small.m");
  }

  /** A RAW file with two title lines, in which a bar stands for a line's end. */
  public static String rawText(int revision, String... sections) {
    var text = new StringBuilder("0, 100, " + revision + ", 0, 0, 50\nit's a title\n\n");
    for (String section : sections) {
      text.append(section.isEmpty() ? "" : section.replace('|', '\n') + "\n").append("0 / end\n");
    }
    return text + "Q\n";
  }

  public static Network raw(String text) {
    return RawCase.read(TextFile.of("small.raw", text));
  }
}
