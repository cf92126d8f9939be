package io.gridcert.benchmarks.verdict;

import static java.util.Map.entry;

import io.gridcert.benchmarks.measure.ExampleGrids;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.StateMatrix;
import io.gridcert.grid.file.Grid;
import io.gridcert.offline.certify.Certifier;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The JMH measurements of {@link VerdictBenchmark}. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class VerdictMicrobenchmarks {
  private static final int POINTS = 4096;

  /** SG2 of the 39-bus example. */
  @State(Scope.Thread)
  public static class ThreeStates {
    final VerdictProbe probe = probe(ExampleGrids.ieee39().devices().get(1), 3);
  }

  /** A round-rotor machine with a DC exciter and a steam governor. */
  @State(Scope.Thread)
  public static class TwelveStates {
    final VerdictProbe probe = probe(roundRotor(), 12);
  }

  /** The same machine in turned ports, with an AC exciter, a stabiliser and a reheat turbine. */
  @State(Scope.Thread)
  public static class TwentyFiveStates {
    final VerdictProbe probe = probe(largeMachine(), 25);
  }

  /** The 44 states of the 39-bus example as built. */
  @State(Scope.Thread)
  public static class WholeGridMatrix {
    private final Grid grid = ExampleGrids.ieee39();
    final DMatrixRMaj a =
        StateMatrix.of(GridModel.of(grid.facts(), grid.devices()).atDispatch(Map.of())).a();
  }

  @Benchmark
  public double threeStates(ThreeStates state) {
    return state.probe.headroom();
  }

  @Benchmark
  public double twelveStates(TwelveStates state) {
    return state.probe.headroom();
  }

  @Benchmark
  public double twentyFiveStates(TwentyFiveStates state) {
    return state.probe.headroom();
  }

  @Benchmark
  public double eigenvalues(WholeGridMatrix state) {
    return EigenvalueBaseline.largestRealPart(state.a);
  }

  private static VerdictProbe probe(Device device, int states) {
    int found = ((DynamicModel) device.modelOn(device.ratingMva())).states();
    if (found != states) {
      throw new IllegalStateException(device.id() + " has " + found + " states, not " + states);
    }
    return new VerdictProbe(new Certifier().certify(device), POINTS);
  }

  private static Device largeMachine() {
    Device machine = roundRotor();
    ModelSpec model =
        machine
            .model()
            .with(
                PartRole.EXCITER,
                part(
                    "ESAC1A",
                    "TR=0.02 TB=1 TC=1.5 KA=200 TA=0.02 TE=0.8 KF=0.03 TF=1 KC=0.2 KD=0.38 KE=1"))
            .with(
                PartRole.GOVERNOR,
                part(
                    "IEEEG1",
                    "K=20 T1=0.1 T2=0 T3=0.2 T4=0.3 K1=0.3 T5=7 K3=0.3 T6=0.5 K5=0.2 T7=0.3 K7=0.2"))
            .with(
                PartRole.STABILIZER,
                part(
                    "PSS2A",
                    "ICS1=1 ICS2=3 M=2 N=1 TW1=10 T6=0.02 TW3=10 T7=10 KS2=0.77 T8=0.2 T9=0.1 KS1=10 T1=0.15 T2=0.03 T3=0.15 T4=0.03"));
    return machine.toBuilder().model(model).portAngleDeg(45.0).build();
  }

  private static ControlSpec part(String type, String values) {
    return new ControlSpec(
        type,
        Arrays.stream(values.split(" "))
            .map(pair -> pair.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1]))));
  }

  private static Device roundRotor() {
    Map<String, Double> machine =
        Map.ofEntries(
            entry("Td0", 8.0),
            entry("Td0pp", 0.03),
            entry("Tq0", 0.4),
            entry("Tq0pp", 0.05),
            entry("H", 6.5),
            entry("xd", 1.8),
            entry("xq", 1.7),
            entry("xdp", 0.3),
            entry("xqp", 0.55),
            entry("xdpp", 0.25),
            entry("xl", 0.2),
            entry("S10", 0.04),
            entry("S12", 0.22));
    var exciter =
        new ControlSpec(
            "EXDC2",
            Map.of(
                "TR", 0.02, "KA", 20.0, "TA", 0.02, "KE", 1.0, "TE", 0.8, "KF", 0.07, "TF", 1.2));
    var governor = new ControlSpec("TGOV1", Map.of("R", 0.05, "T1", 0.5, "T2", 2.0, "T3", 7.0));
    return Device.builder(
            "G", new ModelSpec("round-rotor-generator", machine, exciter, governor), 900)
        .dispatch(new PhasorPoint(1, 0, 700, 180))
        .build();
  }
}
