package io.gridcert.core.control;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.control.Laplace.assertSame;
import static io.gridcert.core.control.Laplace.product;
import static io.gridcert.core.control.Laplace.real;

import io.gridcert.core.complex.Complex;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stabilisers' frequency responses against their block diagrams. */
class StabilizerDiagramsTest {
  @Test
  void stab2a() {
    var r = Datasheet.of("STAB2A", "K2=1.1 T2=4.5 K3=0.87 T3=2 K4=0.09 K5=1.3 T5=0.012 HLIM=0.04");

    assertSame(
        from(r, ACTIVE_POWER),
        s -> {
          Complex washout = s.washout(1.1 * 4.5, 4.5);
          Complex filter = s.lag(0.012).times(1.3);
          return product(
              -1, washout, washout, washout, s.lag(2).times(0.87).plus(real(0.09)), filter, filter);
        });
  }

  @ParameterizedTest
  @CsvSource({"PSS2A, M=5", "PSS2A, M=2 N=4 TW4=7", "PSS2A, M=0 N=0", "PSS2B, M=5"})
  void dualInputStabilizers(String model, String change) {
    boolean third = model.equals("PSS2B");
    Datasheet r =
        Datasheet.of(
                model,
                """
                ICS1=1 REMBUS1=0 ICS2=3 REMBUS2=0 M=5 N=1 TW1=10 TW2=9 T6=0.02 TW3=8 TW4=0 T7=7.5
                KS2=0.77 KS3=0.95 T8=0.5 T9=0.1 KS1=12 T1=0.15 T2=0.03 T3=0.17 T4=0.04
                """
                    + (third
                        ? "T10=0.11 T11=0.05 VS1MAX=0.08 VS1MIN=-0.08 VS2MAX=1.2 VS2MIN=-1.2 "
                        : "")
                    + "VSTMAX=0.1 VSTMIN=-0.1")
            .with(change);
    Function<Laplace, Complex> rampTracking =
        s ->
            s.leadLag(0.5, 0)
                .log()
                .plus(s.lag(0.1).log().times(r.get("M")))
                .times(r.get("N"))
                .exp();
    Function<Laplace, Complex> shaping =
        s ->
            product(
                12,
                s.leadLag(0.15, 0.03),
                s.leadLag(0.17, 0.04),
                third ? s.leadLag(0.11, 0.05) : Complex.ONE);

    assertSame(
        from(r, SPEED),
        s ->
            product(
                1,
                s.washout(10, 10),
                s.washout(9, 9),
                s.lag(0.02),
                rampTracking.apply(s),
                shaping.apply(s)));
    assertSame(
        from(r, ACTIVE_POWER),
        s ->
            product(
                0.77,
                s.washout(8, 8),
                r.get("TW4") == 0 ? Complex.ONE : s.washout(7, 7),
                s.lag(7.5),
                rampTracking.apply(s).times(0.95).minus(Complex.ONE),
                shaping.apply(s)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, SPEED, 1",
    "2, FREQUENCY, 1",
    "3, ACTIVE_POWER, 1",
    "4, ACTIVE_POWER, -1",
    "4, MECHANICAL_POWER, 1",
    "5, VOLTAGE, 1"
  })
  void ieeestOnEachInput(int mode, ControlSignal input, double sign) {
    Datasheet r =
        Datasheet.of(
                "IEEEST",
                """
                MODE=1 BUSR=0 A1=0.04 A2=0.0006 A3=0.02 A4=0.0003 A5=0.03 A6=0.0002 T1=0.18 T2=0.04
                T3=0.32 T4=0.05 T5=5 T6=6 KS=9 LSMAX=0.1 LSMIN=-0.1 VCU=1.25 VCL=0.75
                """)
            .with("MODE=" + mode);

    assertSame(
        from(r, input),
        s ->
            product(
                9 * sign,
                quadratic(s, 0.03, 0.0002)
                    .over(quadratic(s, 0.04, 0.0006).times(quadratic(s, 0.02, 0.0003))),
                s.leadLag(0.18, 0.04),
                s.leadLag(0.32, 0.05),
                s.washout(5, 6)));
  }

  private static Complex quadratic(Laplace s, double a, double b) {
    return s.leadLag(a, 0).plus(product(b, s.s(), s.s()));
  }

  private static Function<Laplace, Complex> from(Datasheet r, ControlSignal input) {
    return PartBench.response(PartRole.STABILIZER, r, input);
  }
}
