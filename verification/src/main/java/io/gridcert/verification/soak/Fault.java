package io.gridcert.verification.soak;

import io.gridcert.verification.soak.Link.Condition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * One thing that goes wrong for a while.
 *
 * @param victim the part or link; two faults at once never share one
 */
record Fault(String verb, String victim, long lastsMs, Runnable begin, Runnable end) {

  /** Every kind of fault once, in random order, so that a run of twelve misses none. */
  static List<Fault> shuffledDeck(Deployment deployment, Random random) {
    List<Fault> deck = new ArrayList<>();
    deployment
        .parts()
        .forEach(
            (name, part) ->
                deck.add(new Fault("kill", name, random.nextLong(3000), part::kill, part::start)));
    deployment
        .links()
        .forEach(
            (name, link) -> {
              deck.add(of("cut", name, link, Condition.CUT, random));
              deck.add(of("stall", name, link, Condition.STALLED, random));
            });
    Collections.shuffle(deck, random);
    return deck;
  }

  private static Fault of(String verb, String name, Link link, Condition broken, Random random) {
    return new Fault(
        verb,
        name,
        random.nextLong(1000, 12_000),
        () -> link.set(broken),
        () -> link.set(Condition.WHOLE));
  }
}
