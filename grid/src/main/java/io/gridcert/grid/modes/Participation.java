package io.gridcert.grid.modes;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.count.MatrixBalancing;
import io.gridcert.grid.count.ShiftedHessenberg;
import io.gridcert.grid.dynamics.StateMatrix;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;

/**
 * How much each device takes part in a mode. A state's participation is |v·w|, from its entries in
 * the right and the left eigenvector; a device's share is the sum over its states, out of all.
 *
 * <p>With A = Q·H·Qᵀ, v = Q·(eigenvector of H) and w = Q·(eigenvector of Hᵀ). Hᵀ is Hessenberg too
 * once its rows and columns are reversed.
 */
public final class Participation {
  private static final int MOST_NAMED = 4;
  private static final double LEAST_SHARE = 0.05;

  /** A device's share in a mode, from 0 to 1. */
  public record Share(String device, double share) {}

  private final List<String> owners;
  private final DMatrixRMaj q;
  private final DMatrixRMaj h;
  private final DMatrixRMaj reversedTranspose;

  public Participation(StateMatrix matrix) {
    owners = matrix.owners();
    int n = owners.size();
    var decomposition = new HessenbergSimilarDecomposition_DDRM(n);
    decomposition.decompose(MatrixBalancing.of(matrix.a()));
    q = decomposition.getQ(null);
    h = decomposition.getH(null);
    reversedTranspose = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        reversedTranspose.set(i, j, h.get(n - 1 - j, n - 1 - i));
      }
    }
  }

  /** The few devices that take most part, most first. A common zero has none. */
  public List<Share> leading(Mode mode) {
    return mode.isCommon() ? List.of() : leading(sums(mode));
  }

  /** The same from each device's sum, by its id. */
  @Internal
  public static List<Share> leading(Map<String, Double> sums) {
    double total = sums.values().stream().mapToDouble(Double::doubleValue).sum();
    List<Share> all =
        sums.entrySet().stream()
            .map(entry -> new Share(entry.getKey(), entry.getValue() / total))
            .sorted(Comparator.comparingDouble(one -> -one.share()))
            .toList();
    return all.stream()
        .filter(one -> one.share() >= Math.min(LEAST_SHARE, all.get(0).share() / 2))
        .limit(MOST_NAMED)
        .toList();
  }

  /** For example, {@code SG1 62%, SG8 11%}. */
  public static String describe(List<Share> shares) {
    return shares.stream()
        .map(one -> String.format(Locale.ROOT, "%s %.0f%%", one.device(), 100 * one.share()))
        .collect(Collectors.joining(", "));
  }

  private Map<String, Double> sums(Mode mode) {
    double imag = Math.abs(mode.imag());
    DMatrixRMaj right = new ShiftedHessenberg(h).eigenvector(mode.real(), imag);
    DMatrixRMaj reversed = new ShiftedHessenberg(reversedTranspose).eigenvector(mode.real(), imag);
    int n = owners.size();
    var left = new DMatrixRMaj(n, 2);
    for (int i = 0; i < n; i++) {
      System.arraycopy(reversed.data, 2 * (n - 1 - i), left.data, 2 * i, 2);
    }
    DMatrixRMaj v = CommonOps_DDRM.mult(q, right, null);
    DMatrixRMaj w = CommonOps_DDRM.mult(q, left, null);
    Map<String, Double> sums = new LinkedHashMap<>();
    for (int i = 0; i < n; i++) {
      double part = Math.hypot(v.get(i, 0), v.get(i, 1)) * Math.hypot(w.get(i, 0), w.get(i, 1));
      sums.merge(owners.get(i), part, Double::sum);
    }
    return sums;
  }
}
