package io.gridcert.grid.modes;

import io.gridcert.core.failure.InputException;
import io.gridcert.grid.count.MatrixBalancing;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.StateMatrix;
import io.gridcert.grid.modes.Mode.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * All eigenvalues of a grid. The work grows with the cube of its states.
 *
 * @param modes least damped first, with both of each conjugate pair
 */
public record Spectrum(StateMatrix matrix, List<Mode> modes) {
  private static final double ZERO = 1e-8;

  public static Spectrum of(GridState grid) {
    return of(StateMatrix.of(grid));
  }

  public static Spectrum of(StateMatrix matrix) {
    List<Mode> modes = eigenvalues(MatrixBalancing.of(withRelativeAngles(matrix)));
    modes.sort(Comparator.comparingDouble(mode -> Math.hypot(mode.real(), mode.imag())));
    for (int island = 0; island < matrix.commonAngles().size(); island++) {
      if (island < modes.size()
          && Math.hypot(modes.get(island).real(), modes.get(island).imag()) < ZERO) {
        modes.set(island, new Mode(0, 0, Kind.COMMON_SPEED));
      }
    }
    matrix.commonAngles().forEach(island -> modes.add(new Mode(0, 0, Kind.COMMON_ANGLE)));
    modes.sort(Mode.LEAST_DAMPED_FIRST);
    return new Spectrum(matrix, List.copyOf(modes));
  }

  /** Whether every mode decays, the common zeros aside. */
  public boolean isStable() {
    return modes.stream().allMatch(mode -> mode.isCommon() || mode.decays());
  }

  /** One mode of each pair, least damped first, without the common zeros. */
  public List<Mode> distinct() {
    return modes.stream().filter(mode -> !mode.isCommon() && mode.imag() >= 0).toList();
  }

  public Optional<Mode> leastDamped() {
    return distinct().stream().findFirst();
  }

  /**
   * Measures each floating island's angles from its first, which then drives nothing and is
   * dropped. That takes out the zero exactly, where rounding might have pushed it to either side.
   */
  private static DMatrixRMaj withRelativeAngles(StateMatrix matrix) {
    if (matrix.commonAngles().isEmpty()) {
      return matrix.a();
    }
    DMatrixRMaj a = matrix.a().copy();
    Set<Integer> dropped = new HashSet<>();
    for (List<Integer> angles : matrix.commonAngles()) {
      int reference = angles.get(0);
      dropped.add(reference);
      for (int angle : angles.subList(1, angles.size())) {
        for (int column = 0; column < a.numCols; column++) {
          a.add(angle, column, -a.get(reference, column));
        }
      }
    }
    int[] kept = IntStream.range(0, a.numRows).filter(i -> !dropped.contains(i)).toArray();
    return CommonOps_DDRM.extract(a, kept, kept.length, kept, kept.length, null);
  }

  private static List<Mode> eigenvalues(DMatrixRMaj a) {
    List<Mode> modes = new ArrayList<>();
    if (a.numRows == 0) {
      return modes;
    }
    var decomposition = DecompositionFactory_DDRM.eig(a.numRows, false, false);
    if (MatrixFeatures_DDRM.hasUncountable(a) || !decomposition.decompose(a)) {
      throw new InputException(
          "the grid's eigenvalues do not converge; check its devices for extreme parameters");
    }
    for (int i = 0; i < a.numRows; i++) {
      Complex_F64 value = decomposition.getEigenvalue(i);
      modes.add(
          value.isReal()
              ? new Mode(value.real, 0, Kind.REAL)
              : new Mode(value.real, value.imaginary, Kind.OSCILLATORY));
    }
    return modes;
  }
}
