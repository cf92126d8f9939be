package io.gridcert.verification.soak;

import io.gridcert.app.service.Lifetime;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.messaging.message.Alert;
import io.gridcert.verification.soak.SoakEvidence.ShownCertified;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Goes in rounds. Each starts from a certified grid, so that a green which sticks can be seen. A
 * device then leaves its region while up to three faults overlap.
 */
final class SoakRounds {
  /** Silence takes staleAfter to show, and a dead job up to 5 s more. */
  static final Duration DETECTION = GroundTruthGrid.STALE_AFTER.plusSeconds(5);

  private static final Duration RECOVERY = Duration.ofMinutes(3);
  private static final Duration CALM = Duration.ofSeconds(45);

  private record TimedAction(long atMs, Runnable action) {}

  private final Random random;
  private final PrintWriter log;
  private final GroundTruthGrid grid;
  private final SoakDeployment deployment;
  private final ConsoleWatcher console;
  private final Deque<InjectedFault> deck = new ArrayDeque<>();
  private long slowestRecoveryMs;

  SoakRounds(Lifetime lifetime, Path folder, int devices, long seed, PrintWriter log)
      throws IOException {
    this.log = log;
    random = new Random(seed);
    grid = lifetime.own(new GroundTruthGrid(devices, seed));
    deployment = lifetime.own(new SoakDeployment(folder, grid));
    console = new ConsoleWatcher(deployment.consoleState());
    lifetime.spawn("grid", grid::play);
    lifetime.spawn("watcher", console::watch);
  }

  SoakEvidence run(int faults) throws InterruptedException {
    deployment.parts().values().forEach(ServiceProcess::start);
    awaitCertified();
    for (int done = 0; done < faults; ) {
      done += round(Math.min(faults - done, 1 + random.nextInt(3)));
      slowestRecoveryMs = Math.max(slowestRecoveryMs, awaitCertified());
    }
    var transcript = new TopicTranscript(deployment.kafka());
    List<Alert> alerts = alertsAfterCalm(transcript);
    List<ShownCertified> greens = new ArrayList<>(console.greens());
    greens.addAll(transcript.greens());
    return new SoakEvidence(
        grid.excursions(), transcript.usableEstimates(grid.devices()), greens, alerts);
  }

  long slowestRecoveryMs() {
    return slowestRecoveryMs;
  }

  int ownExits() {
    return deployment.parts().values().stream().mapToInt(ServiceProcess::ownExits).sum();
  }

  /** Returns the number of faults, which is less if two would have had one victim. */
  private int round(int faults) throws InterruptedException {
    long startMs = System.currentTimeMillis();
    long fromMs = startMs + random.nextLong(200, 2000);
    long toMs = fromMs + DETECTION.toMillis() + random.nextLong(1500, 3000);
    grid.planExcursion(fromMs, toMs);
    List<TimedAction> steps = new ArrayList<>(List.of(new TimedAction(toMs, () -> {})));
    Set<String> victims = new HashSet<>();
    while (victims.size() < faults && victims.add(peek().victim())) {
      InjectedFault fault = deck.remove();
      // From before the excursion to after its alarm is due.
      long atMs = startMs + random.nextLong(6000);
      steps.add(new TimedAction(atMs, () -> begin(fault)));
      steps.add(new TimedAction(atMs + fault.lastsMs(), fault.end()));
    }
    steps.sort(Comparator.comparingLong(TimedAction::atMs));
    for (TimedAction step : steps) {
      Thread.sleep(Math.max(0, step.atMs - System.currentTimeMillis()));
      step.action.run();
    }
    return victims.size();
  }

  private InjectedFault peek() {
    if (deck.isEmpty()) {
      deck.addAll(InjectedFault.shuffledDeck(deployment, random));
    }
    return deck.element();
  }

  private void begin(InjectedFault fault) {
    log.printf(
        "%s %s %s for %s ms%n", Instant.now(), fault.verb(), fault.victim(), fault.lastsMs());
    fault.begin().run();
  }

  /** Returns how long it took. */
  private long awaitCertified() throws InterruptedException {
    long startMs = System.currentTimeMillis();
    while (console.lastCertifiedMs() < startMs) {
      if (System.currentTimeMillis() - startMs > RECOVERY.toMillis()) {
        throw new ServiceException(
            "the console did not show CERTIFIED again within " + RECOVERY.toSeconds() + " s");
      }
      deployment.parts().values().forEach(ServiceProcess::restartIfItExited);
      Thread.sleep(100);
    }
    return System.currentTimeMillis() - startMs;
  }

  /** Waits for the alarms to clear. Those that do not are the checker's to count. */
  private static List<Alert> alertsAfterCalm(TopicTranscript transcript)
      throws InterruptedException {
    long deadline = System.nanoTime() + CALM.toNanos();
    while (true) {
      Thread.sleep(1000);
      List<Alert> alerts = transcript.alerts();
      Set<String> active = new HashSet<>(alerts.stream().map(Alert::id).toList());
      alerts.stream()
          .filter(a -> a.event() == Alert.Event.CLEARED)
          .forEach(a -> active.remove(a.id()));
      if (active.isEmpty() || System.nanoTime() > deadline) {
        return alerts;
      }
    }
  }
}
