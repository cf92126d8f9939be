package io.gridcert.grid.file;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.matpower.MatpowerCase;
import io.gridcert.grid.network.Network;
import java.nio.file.Path;

/** A network file, in any format that gridcert reads. */
public final class NetworkFile {
  private NetworkFile() {}

  public static Network read(Path path) {
    return MatpowerCase.parse(TextFile.read(path), path.toString());
  }

  /** The power flow of a network, with its file's name on a failure. */
  public static Solution solve(Path path, Network network, boolean reactiveLimits) {
    try {
      return PowerFlow.solve(network, reactiveLimits);
    } catch (InputException e) {
      throw e.at(path.toString());
    }
  }
}
