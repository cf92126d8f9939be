package io.gridcert.core.control;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.control.Laplace.assertSame;
import static io.gridcert.core.control.Laplace.closed;
import static io.gridcert.core.control.Laplace.product;
import static io.gridcert.core.control.Laplace.real;
import static io.gridcert.core.control.PartBench.P;

import io.gridcert.core.complex.Complex;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Governors' frequency responses against their block diagrams. */
class GovernorDiagramsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Rselect=1",
        "Rselect=0",
        "Rselect=-1",
        "Rselect=-2",
        "Flag=0 Dm=0.3",
        "Dm=-2",
        "Trate=0 Kimw=0",
        "Kigov=0"
      })
  void ggov1(String change) {
    Datasheet r =
        Datasheet.of(
                "GGOV1",
                """
                Rselect=1 Flag=1 R=0.045 Tpelec=1.1 maxerr=0.05 minerr=-0.05 Kpgov=9 Kigov=2.2
                Kdgov=0.6 Tdgov=0.8 Vmax=1 Vmin=0.15 Tact=0.45 Kturb=1.5 Wfnl=0.18 Tb=0.3 Tc=0.07
                Teng=0 Tfload=3 Kpload=2 Kiload=0.67 Ldref=1.05 Dm=0 Ropen=0.1 Rclose=-0.1
                Kimw=0.004 Aset=0.01 Ka=10 Ta=0.1 Trate=170 db=0 Tsa=4 Tsb=5 Rup=99 Rdown=-99
                """)
            .with(change);
    double rating = r.get("Trate") == 0 ? 1 : r.get("Trate") / Datasheet.BASE_MVA;
    double fuel = P / rating / 1.5 + 0.18;
    int droopOn = (int) r.get("Rselect");
    Function<Laplace, Complex> valve =
        s ->
            closed(
                    s.pi(9, r.get("Kigov")).plus(s.washout(0.6, 0.8)),
                    s.lag(droopOn == -1 ? 0.45 : 0).times(droopOn < 0 ? 0.045 : 0))
                .times(s.lag(0.45));

    assertSame(
        from(r, SPEED),
        s ->
            product(1.5, real(r.get("Flag") * fuel).minus(valve.apply(s)), s.leadLag(0.07, 0.3))
                .minus(real(Math.max(0, r.get("Dm"))))
                .times(rating));
    assertSame(
        from(r, ACTIVE_POWER),
        s ->
            product(
                -1.5,
                s.lag(1.1),
                s.pi(droopOn == 1 ? 0.045 : 0, r.get("Kimw")),
                valve.apply(s),
                s.leadLag(0.07, 0.3)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"db1=0", "db1=0.0006"})
  void wsieg1(String change) {
    Datasheet r =
        Datasheet.of(
                "WSIEG1",
                """
                JBUS=0 M=0 K=21 T1=0.2 T2=0.06 T3=0.16 Uo=1 Uc=-1 PMAX=1.2 PMIN=0 T4=0.27 K1=0.3
                K2=0 T5=6.8 K3=0.25 K4=0 T6=0.5 K5=0.28 K6=0 T7=0.4 K7=0.17 K8=0 db1=0 err=0 db2=0
                GV1=0 PGV1=0 GV2=0.3 PGV2=0.42 GV3=0.5 PGV3=0.71 GV4=0.8 PGV4=0.93 GV5=1.2 PGV5=1.2
                IBLOCK=0
                """)
            .with(change);
    double curve = (0.71 - 0.42) / (0.5 - 0.3);

    assertSame(
        from(r, SPEED),
        s ->
            product(
                r.get("db1") == 0 ? -21 * curve : 0,
                s.leadLag(0.06, 0.2),
                s.lag(0.16),
                s.lag(0.27),
                real(0.3)
                    .plus(s.lag(6.8).times(0.25))
                    .plus(product(0.28, s.lag(6.8), s.lag(0.5)))
                    .plus(product(0.17, s.lag(6.8), s.lag(0.5), s.lag(0.4)))));
  }

  @Test
  void ieesgo() {
    var r =
        Datasheet.of(
            "IEESGO",
            "T1=0.2 T2=0.06 T3=0.13 T4=0.26 T5=7.6 T6=0.44 K1=21 K2=0.7 K3=0.55 PMAX=1.2 PMIN=0");

    assertSame(
        from(r, SPEED),
        s ->
            product(
                -21,
                s.leadLag(0.06, 0.2),
                s.lag(0.13),
                s.lag(0.26),
                real(0.3)
                    .plus(product(0.7, s.lag(7.6), real(0.45).plus(s.lag(0.44).times(0.55))))));
  }

  /** At a gate g, the water column gives (1 − s·Tw·(g − qNL))/(1 + s·Tw·g/2). */
  @Test
  void hygov() {
    var r =
        Datasheet.of(
            "HYGOV",
            "R=0.05 r=0.4 Tr=6 Tf=0.06 Tg=0.45 VELM=0.2 GMAX=1 GMIN=0 Tw=1.4 At=1.2 Dturb=0.35 qNL=0.08");
    double gate = P / 1.2 + 0.08;

    assertSame(
        from(r, SPEED),
        s ->
            product(
                    -1.2,
                    closed(s.lag(0.06).times(s.pi(1 / 0.4, 1 / (0.4 * 6))), real(0.05)),
                    s.lag(0.45),
                    s.leadLag(-1.4 * (gate - 0.08), 1.4 * gate / 2))
                .minus(real(0.35 * gate)));
  }

  private static Function<Laplace, Complex> from(Datasheet r, ControlSignal input) {
    return PartBench.response(PartRole.GOVERNOR, r, input);
  }
}
