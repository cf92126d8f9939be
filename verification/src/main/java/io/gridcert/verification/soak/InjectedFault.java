package io.gridcert.verification.soak;

import io.gridcert.verification.soak.FaultyTcpProxy.ProxyState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * One thing that goes wrong for a while.
 *
 * @param victim the part or link; two faults at once never share one
 */
record InjectedFault(String verb, String victim, long lastsMs, Runnable begin, Runnable end) {

  /** Every kind of fault once, in random order, so that a run of twelve misses none. */
  static List<InjectedFault> shuffledDeck(SoakDeployment deployment, Random random) {
    List<InjectedFault> deck = new ArrayList<>();
    deployment
        .parts()
        .forEach(
            (name, part) ->
                deck.add(
                    new InjectedFault(
                        "kill", name, random.nextLong(3000), part::kill, part::start)));
    deployment
        .links()
        .forEach(
            (name, link) -> {
              deck.add(of("cut", name, link, ProxyState.CUT, random));
              deck.add(of("stall", name, link, ProxyState.STALLED, random));
            });
    Collections.shuffle(deck, random);
    return deck;
  }

  private static InjectedFault of(
      String verb, String name, FaultyTcpProxy link, ProxyState broken, Random random) {
    return new InjectedFault(
        verb,
        name,
        random.nextLong(1000, 12_000),
        () -> link.set(broken),
        () -> link.set(ProxyState.WHOLE));
  }
}
