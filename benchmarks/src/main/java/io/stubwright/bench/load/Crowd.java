package io.stubwright.bench.load;

import io.stubwright.ws.RpcWsClient;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** Many connections at once. */
final class Crowd {
  private static final int THREADS = 20;

  private Crowd() {}

  static void connections(Servers.Kind kind, int count) throws InterruptedException {
    Tally noDeliveries = new Tally("deliveries");
    try (Rig rig = new Rig(kind, 10_000)) {
      List<RpcWsClient> clients = connect(rig, count, noDeliveries);
      System.out.printf("With %d open: %s%n", rig.endpoint.sessions().size(), Footprint.now());
      Tally calls = new Tally("calls, " + THREADS + " at a time");
      Load.inThreads(
          THREADS,
          thread -> {
            for (int i = thread; i < count * 20; i += THREADS) {
              String token = "call " + i;
              Work work = new WorkClient(clients.get(i % count));
              calls.run(() -> work.echo(token).equals(token));
            }
          });
      calls.report();
      close(clients);
    }
  }

  static void fanOut(Servers.Kind kind, int subscribers, int messages, int perSecond)
      throws InterruptedException {
    try (Rig rig = new Rig(kind, 10_000)) {
      Tally deliveries = new Tally("deliveries");
      List<RpcWsClient> clients = connect(rig, subscribers, deliveries);
      clients.forEach(client -> client.subscribe("ticks.*"));
      deliveries.restartClock();
      Listener topic = rig.topic();
      long start = System.nanoTime();
      for (int sequence = 0; sequence < messages; sequence++) {
        long due = start + TimeUnit.SECONDS.toNanos(sequence) / perSecond;
        Rig.pause(due - System.nanoTime());
        topic.tick(sequence, due);
      }
      Load.await("every delivery", () -> deliveries.right() == (long) subscribers * messages);
      deliveries.report();
      close(clients);
    }
  }

  private static List<RpcWsClient> connect(Rig rig, int count, Tally deliveries)
      throws InterruptedException {
    List<RpcWsClient> clients = new CopyOnWriteArrayList<>();
    Tally connects = new Tally("connects");
    Load.inThreads(
        THREADS,
        thread -> {
          for (int i = thread; i < count; i += THREADS) {
            connects.run(() -> clients.add(rig.connect(deliveries)));
          }
        });
    connects.report();
    return clients;
  }

  private static void close(List<RpcWsClient> clients) throws InterruptedException {
    Load.inThreads(
        THREADS,
        thread -> {
          for (int i = thread; i < clients.size(); i += THREADS) {
            clients.get(i).close();
          }
        });
  }
}
