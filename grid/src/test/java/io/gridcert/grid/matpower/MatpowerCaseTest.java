package io.gridcert.grid.matpower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.failure.InputException;
import io.gridcert.grid.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatpowerCaseTest {
  /** Whatever a test adds starts at line 18. */
  private static final String FEEDER =
      """
      function mpc = feeder  % it's in ohms and kW
      mpc.version = '2';
      mpc.baseMVA = 30/3;
      %{
      mpc.baseMVA = 1;
      %}
      mpc.bus = [  % a comment ]
        1, 3, 0,   0,   0, 0, 1, 1, 0, 20
        2  1  400 -1.5e2 0  0  1  1  0 ... continued
           20;

      ];
      mpc.gen = [1 0 0 Inf -Inf 1.02 0 1];
      mpc.branch = [
        1 2 4 8 0 0 0 0 0 0 1;
      ];
      mpc.bus_name = {'50% ''A'''; 'B; }'};
      """;

  @Test
  void readsTablesHoweverTheyAreLaidOut() {
    Network network = parse("");
    assertThat(network.baseMva()).isEqualTo(10);
    assertThat(network.buses()).extracting(bus -> bus.name()).containsExactly("50% 'A'", "B; }");
    assertThat(network.buses().get(1).demand().mvar().at(1)).isEqualTo(-150);
    assertThat(network.units().get(0).nameplate().baseMva()).isEqualTo(10);
    assertThat(network.branches().get(0).ratio()).isEqualTo(1);
  }

  @Test
  void appliesTheStatementsThatConvertOhmsAndKilowatts() {
    Network network =
        parse(
            """
            [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, ...
               BUS_AREA, VM, VA, BASE_KV] = idx_bus;
            [~, ~, R, X] = idx_brch;
            ohms = (mpc.bus(1, BASE_KV) * 1e3)^2 / (mpc.baseMVA * 1e6);
            mpc.branch(:, [R X]) = mpc.branch(:, [R, X]) / ohms;
            mpc.bus(:, PD:QD) = mpc.bus(:, PD:QD) ./ 1e3;
            """);
    assertThat(network.branches().get(0).r()).isCloseTo(0.1, within(1e-15));
    assertThat(network.branches().get(0).x()).isCloseTo(0.2, within(1e-15));
    assertThat(network.buses().get(1).demand().mw().at(1)).isEqualTo(0.4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          mpc.bus(2, 3) = -2^2 + 2^-1; @ -3.5
          a = [1 -2]; b = [1 - 2]; mpc.bus(end, 3) = a(2) + 10 * b; @ -12
          pf = 0.8; mpc.bus(:, 3) = mpc.bus(:, 3) * sin(acos(pf)); @ 240
          define_constants; mpc.bus(mpc.bus(:, BUS_TYPE) == PQ, PD) = 7; @ 7
          k = find(isinf(mpc.gen(:, 4)) & ~isnan(mpc.gen(:, 5))); mpc.bus(k + 1, 3) = 8; @ 8
          mpc.bus(:, 3) = [5 6]'; @ 6
          fixed = 0; if fixed, anything(1, 'end;'); if 1, x = 2; end; end @ 400
          if 0, mpc.bus(2, 3) = 1; elseif 1, mpc.bus(2, 3) = 2; else, mpc.bus(2, 3) = 3; end @ 2
          if 0, mpc.bus(2, 3) = 1; else mpc.bus(2, 3) = 3; end @ 3
          mpc.bus = [mpc.bus; 3 1 9 0 0 0 1 1 0 20]; mpc.bus(2, :) = []; mpc.branch(1, 2) = 3; @ 9
          return; mpc.bus(2, 3) = 1; @ 400
          """)
  void followsMatlab(String statements, double loadMw) {
    assertThat(parse(statements).buses().get(1).demand().mw().at(1))
        .isCloseTo(loadMw, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          mpc = scale_load(2, mpc); @ feeder.m:18: @ cannot apply
          for i = 1:2, mpc.bus(i, 3) = 0; end @ feeder.m:18: @ cannot apply 'for'
          mpc.bus(:, PD) = 0; @ feeder.m:18: in mpc.bus @ cannot apply 'PD'
          x = mpc.bus * mpc.bus; @ feeder.m:18: @ between matrices
          x = mpc.bus(9, 1); @ feeder.m:18: @ outside
          x = ones(1e9); @ feeder.m:18: @ more than
          mpc.gencost = [1 2 3; 4 5]; @ feeder.m:18: in mpc.gencost @ has 2 values
          mpc.gencost = [1 2 @ feeder.m:18: in mpc.gencost @ cut short
          mpc.gencost = [1.2.3]; @ feeder.m:18: @ a blank or a comma
          mpc.branch(1, 2) = 9; @ feeder.m:15: in mpc.branch @ no bus 9
          mpc.bus(2, 1) = 1; @ feeder.m:9: in mpc.bus @ twice
          mpc.bus(2, 3) = NaN; @ feeder.m:9: in mpc.bus @ Pd is NaN
          """)
  void refusesWithTheLine(String statements, String place, String cause) {
    assertThatThrownBy(() -> parse(statements))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(place)
        .hasMessageContaining(cause);
  }

  @Test
  void namesDcLines() {
    Network network = parse("mpc.dcline = [1 2 1; 2 1 0];");
    assertThat(network.unmodelled()).containsExactly("DC line 1-2");
    assertThat(network.dormant()).containsExactly("DC line 2-1");
  }

  @Test
  void aFileCutBeforeItsLastTableEndsIsRefused() {
    for (int length = 0; length <= FEEDER.lastIndexOf(']'); length++) {
      String cut = FEEDER.substring(0, length);
      assertThatThrownBy(() -> MatpowerCase.parse(cut, "feeder.m"))
          .isInstanceOf(InputException.class)
          .hasMessageMatching("feeder.m:\\d+: .*");
    }
  }

  private static Network parse(String more) {
    return MatpowerCase.parse(FEEDER + more, "feeder.m");
  }
}
