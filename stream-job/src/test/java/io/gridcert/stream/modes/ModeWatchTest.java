package io.gridcert.stream.modes;

import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.stream.input.ModeSettings;
import io.gridcert.stream.input.MonitorSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class ModeWatchTest {
  private static final BundleShare INSTALLED = bundle("grid.yaml");
  private static final BundleShare UNSTABLE = bundle("exciters.yaml");

  private final Queue<Runnable> work = new ArrayDeque<>();
  private final List<Modes> modes = new ArrayList<>();
  private final List<Alert> alerts = new ArrayList<>();
  private ModeWatch watch = watch(ModeSettings.DEFAULTS);
  private long nowMs = 1_800_000_000_000L;
  private boolean workerStuck;
  private boolean silent;
  private boolean controllersOn = true;

  @Test
  void theUnstableVariantAlarmsOnceAfterTheOnDelay() {
    run(UNSTABLE, 1000);
    assertThat(latest().modes().get(0).real()).isCloseTo(0.32260, within(1e-4));
    assertThat(latest().finding()).isEqualTo(Modes.Finding.UNSTABLE);
    assertThat(alerts).isEmpty();

    run(UNSTABLE, 9000);

    assertThat(alerts).extracting(Alert::event).containsExactly(RAISED);
    assertThat(alerts.get(0).devices().get(0)).isEqualTo("SG4");
    assertThat(modes.size()).isBetween(10, 12);
  }

  @Test
  void aSimplifiedDeviceMakesTheModesAndTheirAlarmIndicative() {
    run(UNSTABLE, 1000);
    assertThat(latest().indicative()).isFalse();

    watch = watch(ModeSettings.DEFAULTS);
    run(bundle("exciters.yaml", List.of("Its exciter is dropped.")), 10_000);

    assertThat(latest().indicative()).isTrue();
    assertThat(latest().detail()).startsWith("Indicative only");
    assertThat(alerts)
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .startsWith("Indicative only");
  }

  @Test
  void theLevelIsTheFlagsThenTheGridFilesThenThreePercent() {
    run(UNSTABLE, 100);
    assertThat(latest().lowDampingRatio()).isEqualTo(0.03);
    run(INSTALLED, 3000);
    assertThat(latest().lowDampingRatio()).isEqualTo(0.01);
    assertThat(alerts).isEmpty();

    watch = watch(new ModeSettings(0.02, 600, 0.05));
    run(INSTALLED, 3000);
    assertThat(alerts).extracting(Alert::severity).containsExactly(Alert.Severity.MEDIUM);
  }

  @Test
  void silenceMakesTheModesUnknownAndClearsNothing() {
    watch = watch(new ModeSettings(0.02, 600, 0.05));
    run(INSTALLED, 3000);

    silent = true;
    run(INSTALLED, 2100);
    assertThat(latest().reason()).isEqualTo("stale-data");
    assertThat(latest().modes()).isEmpty();
    run(INSTALLED, 20_000);
    assertThat(alerts).extracting(Alert::event).containsExactly(RAISED);

    silent = false;
    controllersOn = false;
    run(INSTALLED, 4500);
    assertThat(latest().modes().get(0).damping()).isCloseTo(0.054, within(1e-3));
    assertThat(alerts).hasSize(1);
    run(INSTALLED, 2000);
    assertThat(alerts).extracting(Alert::event).containsExactly(RAISED, CLEARED);
  }

  @Test
  void withinTheDeadbandNothingIsSaid() {
    watch = watch(new ModeSettings(0.0145, 600, 0.05));

    run(INSTALLED, 10_000);

    assertThat(alerts).isEmpty();
  }

  @Test
  void aStuckWorkerQueuesNothingAndItsLastResultExpires() {
    run(INSTALLED, 1500);
    assertThat(latest().state()).isEqualTo(Modes.State.KNOWN);

    workerStuck = true;
    run(INSTALLED, 32_000);

    assertThat(work).hasSize(1);
    assertThat(latest().reason()).isEqualTo("not-computed");
    assertThat(latest().time().toEpochMilli()).isGreaterThan(nowMs - 1100);
  }

  @Test
  void aGridThatCanHaveNoModesSaysWhyAndEndsTheAlarm() {
    run(UNSTABLE, 3000);
    var facts = GridFacts.withoutNetwork("", 100, 60);

    run(new BundleShare("other", facts, UNSTABLE.deviceIds(), List.of()), 6000);

    assertThat(latest().reason()).isEqualTo("no-model");
    assertThat(alerts).extracting(Alert::event).containsExactly(RAISED, CLEARED);
    watch = watch(new ModeSettings(null, 10, 0.05));
    run(INSTALLED, 300);
    assertThat(latest().reason()).isEqualTo("too-many-states");
  }

  @Test
  void certificatesAreHeldOnlyForAGridWithANetwork() {
    List<Predicate<String>> asked = new ArrayList<>();
    BundleShare[] published = {
      new BundleShare("", GridFacts.withoutNetwork("", 100, 60), List.of(), List.of())
    };
    var bundles =
        new WholeBundles(
            keeps -> {
              asked.add(keeps);
              return () -> published[0];
            });

    assertThat(bundles.current()).isSameAs(published[0]);
    published[0] = INSTALLED;
    assertThat(bundles.current()).isNull();
    assertThat(bundles.current()).isSameAs(INSTALLED);
    assertThat(asked).extracting(keeps -> keeps.test("SG1")).containsExactly(false, true);
  }

  private void run(BundleShare bundle, long durationMs) {
    for (long endMs = nowMs + durationMs; nowMs < endMs; nowMs += 100) {
      for (Certificate certificate : silent ? List.<Certificate>of() : bundle.certificates()) {
        Device device = certificate.device();
        PhasorPoint at = device.dispatch();
        Estimate estimate =
            Estimate.of(device.id(), nowMs, at.v(), at.pMw(), at.qMvar())
                .withSide(Estimate.Side.DEVICE)
                .withControllerInService(controllersOn);
        watch.accept(new Basis(device.id(), estimate, nowMs + 2000));
      }
      watch.tick(bundle, nowMs);
      while (!workerStuck && !work.isEmpty()) {
        work.remove().run();
      }
    }
  }

  private Modes latest() {
    return modes.get(modes.size() - 1);
  }

  private ModeWatch watch(ModeSettings settings) {
    return new ModeWatch(
        new MonitorSettings(0.05, 1000, 5000, 0.02, 2000, 3000, 5, settings),
        work::add,
        modes::add,
        alerts::add);
  }

  private static BundleShare bundle(String file) {
    return bundle(file, List.of());
  }

  private static BundleShare bundle(String file, List<String> simplified) {
    Grid grid = GridFile.read(TestFiles.project("examples/ieee39/" + file));
    return new BundleShare(
        file,
        grid.facts(),
        grid.devices().stream().map(Device::id).toList(),
        grid.devices().stream()
            .map(device -> device.toBuilder().simplified(simplified).build())
            .map(device -> Certificate.of(device, "", new Proof.Refused(""), List.of()))
            .toList());
  }
}
