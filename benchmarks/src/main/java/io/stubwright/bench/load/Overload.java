package io.stubwright.bench.load;

import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.ws.RpcWsClient;
import java.util.concurrent.TimeUnit;

/** Offers calls at a fixed rate, whether or not earlier ones have been answered. */
final class Overload {
  private static final int PLACES = 2;
  static final int CAPACITY_PER_SECOND = PLACES * 1000 / Rig.SLOW_MILLIS;
  private static final String OVERLOADED = Integer.toString(RpcException.OVERLOADED);

  private Overload() {}

  static void run(Servers.Kind kind, int seconds) {
    try (Rig rig = new Rig(kind, PLACES);
        RpcWsClient ws = rig.connect(new Tally("deliveries"));
        RpcHttpClient http = rig.httpClient()) {
      offer("WebSocket", ws, seconds);
      offer("HTTP", http, seconds);
    }
  }

  private static void offer(String name, RpcTransport transport, int seconds) {
    WorkClient work = new WorkClient(transport);
    Tally calls = new Tally(name);
    int perSecond = 10 * CAPACITY_PER_SECOND;
    long start = System.nanoTime();
    for (int i = 0; i < perSecond * seconds; i++) {
      long due = start + TimeUnit.SECONDS.toNanos(i) / perSecond;
      Rig.pause(due - System.nanoTime());
      calls.begin();
      // Timed from when it was due, so that a stalled sender cannot hide a delay.
      calls.expect(due, work.async().slow("call " + i), "call " + i);
    }
    calls.report(OVERLOADED, Tally.HELD_BACK);
    Tally after = new Tally(name + " afterwards");
    for (int i = 0; i < 50; i++) {
      after.run(() -> work.slow("again").equals("again"));
    }
    after.report();
  }
}
