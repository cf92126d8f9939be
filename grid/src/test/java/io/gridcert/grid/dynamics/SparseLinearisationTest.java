package io.gridcert.grid.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Controller;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.model.Port;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.model.ZipLoad.Shares;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseLinearisationTest {
  private static final ZipLoad MIXED =
      new ZipLoad(new Shares(0.2, 0.5, 0.3), new Shares(0.7, 0.2, 0.1));

  @ParameterizedTest
  @ValueSource(strings = {"two-area/grid.yaml", "ieee39/grid.yaml"})
  void thePartsLoseRankAtAnEigenvalueOfTheStateMatrix(String example) {
    GridModel model = withMixedLoads(example);
    GridState state = model.atDispatch(model.installedControllers());
    SparseLinearisation parts = SparseLinearisation.of(state);
    Mode mode =
        Spectrum.of(state).modes().stream().filter(m -> m.imag() > 0.1).findFirst().orElseThrow();

    double atMode = inverseSize(parts, mode.real(), mode.imag());

    assertThat(atMode).isGreaterThan(1e5 * inverseSize(parts, mode.real() + 0.1, mode.imag()));
  }

  @Test
  void aZipLoadDrawsItsSharesAtAnotherVoltage() {
    var bus = new NetworkModel.Bus(1, "", 230, 1.05, 0, 80, 30, 0, 0, true);
    UnnamedLoad load = UnnamedLoad.of(bus, 100, MIXED);
    double v = 0.9 * 1.05;
    double p = 0.8 * (0.2 * 0.81 + 0.5 * 0.9 + 0.3);
    double q = 0.3 * (0.7 * 0.81 + 0.2 * 0.9 + 0.1);

    assertThat(v * load.at(v, 0).yRe()).isCloseTo(p, within(1e-12));
    assertThat(-v * load.at(v, 0).yIm()).isCloseTo(q, within(1e-12));
    assertThat(load.demand().mw().at(v)).isCloseTo(p, within(1e-12));
    assertThat(load.demand().mvar().at(v)).isCloseTo(q, within(1e-12));
  }

  @Test
  void measurementsRebuildAGridWithZipLoads() {
    GridModel model = withMixedLoads("two-area/grid.yaml");
    GridState truth =
        Equilibrium.near(SmallGrids.withLoadsTimes(model.atDispatch(Map.of()), 0.95)).orElseThrow();
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < model.devices().size(); i++) {
      PhasorPoint at = truth.terminal(i);
      estimates.add(Estimate.of(model.devices().get(i).id(), 0, at.v(), at.pMw(), at.qMvar()));
    }

    Reconstruction rebuilt = Reconstruction.of(model, estimates).orElseThrow();

    assertThat(rebuilt.fit()).isLessThan(1e-8);
    for (int bus = 0; bus < model.network().buses().size(); bus++) {
      assertThat(rebuilt.state().busVoltage(bus)).isCloseTo(truth.busVoltage(bus), within(1e-8));
    }
  }

  private static GridModel withMixedLoads(String example) {
    GridModel plain = SmallGrids.model(SmallGrids.example(example));
    return new GridModel(plain.network(), plain.baseMva(), plain.devices(), bus -> MIXED);
  }

  /** The size of the inverse of the buses' current balances, with each device as its admittance. */
  private static double inverseSize(SparseLinearisation parts, double re, double im) {
    int size = 2 * parts.network().size();
    var fixed = new DMatrixRMaj(size, size);
    parts.addNetworkAndLoadsTo(fixed::add);
    DMatrixRMaj k = complex(fixed);
    DMatrixRMaj one = CommonOps_DDRM.identity(4);
    for (DeviceJacobian device : parts.devices()) {
      var own = device.own();
      DMatrixRMaj g = complex(own.d());
      if (device.states() > 0) {
        DMatrixRMaj s =
            CommonOps_DDRM.kron(
                CommonOps_DDRM.identity(device.states()),
                new DMatrixRMaj(2, 2, true, re, -im, im, re),
                null);
        CommonOps_DDRM.multAdd(
            over(complex(own.c()), sum(1, s, -1, complex(own.a()))), complex(own.b()), g);
      }
      Controller t = device.controller();
      DMatrixRMaj in = sum(t.a(), one, t.b(), g);
      DMatrixRMaj out = sum(t.c(), one, t.d(), g);
      DMatrixRMaj y = device.port() == Port.VOLTAGE_IN ? over(out, in) : over(in, out);
      for (int i = 0; i < 16; i++) {
        k.add(4 * device.bus() + i / 4, 4 * device.bus() + i % 4, y.get(i));
      }
    }
    CommonOps_DDRM.invert(k);
    return NormOps_DDRM.normF(k);
  }

  private static DMatrixRMaj sum(double ofA, DMatrixRMaj a, double ofB, DMatrixRMaj b) {
    return CommonOps_DDRM.add(ofA, a, ofB, b, null);
  }

  private static DMatrixRMaj over(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj inverse = b.copy();
    CommonOps_DDRM.invert(inverse);
    return CommonOps_DDRM.mult(a, inverse, null);
  }

  /** Each entry as the 2×2 block that stands for a complex number. */
  private static DMatrixRMaj complex(DMatrixRMaj real) {
    return CommonOps_DDRM.kron(real, CommonOps_DDRM.identity(2), null);
  }
}
