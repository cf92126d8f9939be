package io.gridcert.ingest.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.ingest.discovery.LinkSurveyor;
import io.gridcert.ingest.discovery.SourceSurvey;
import io.gridcert.ingest.discovery.SourcesDraft;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openmuc.j60870.ASduType;

class OutstationDiscoveryTest {
  @Test
  void theDraftListsEveryPointAndOnlyAnInterrogationIsSent() throws Exception {
    try (var outstation = new Outstation();
        var wire = new Wire(outstation.port(), outstation.connections::get)) {
      SourceSurvey survey = LinkSurveyor.survey("127.0.0.1:" + wire.port(), null, 7);

      assertThat(SourcesDraft.of(survey, List.of(), null).text())
          .contains("type: iec104", "commonAddress: 7", "1 (2020), 2 (80), 3 (-0.25)");
      assertThat(outstation.received).containsOnly(ASduType.C_IC_NA_1);
    }
  }

  @Test
  void aWrongCommonAddressIsNamedAsTheLikelyCause() throws Exception {
    try (var outstation = new Outstation();
        var wire = new Wire(outstation.port(), outstation.connections::get)) {
      assertThatThrownBy(() -> LinkSurveyor.survey("127.0.0.1:" + wire.port(), null, 8))
          .hasMessageContainingAll("As an outstation", "--common-address");
      assertThat(outstation.received).containsOnly(ASduType.C_IC_NA_1);
    }
  }
}
