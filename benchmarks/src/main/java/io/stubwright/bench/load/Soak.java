package io.stubwright.bench.load;

import io.stubwright.RpcBatch;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.ws.RpcWsClient;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mixed calls, batches, streams and topics, on connections that come and go. */
final class Soak {
  private static final int WS_USERS = 24;
  private static final int HTTP_USERS = 8;
  private static final int STREAM_ITEMS = 100;

  private final Rig rig;
  private final long endNanos;
  private final Tally connects = new Tally("connects");
  private final Tally wsCalls = new Tally("WebSocket calls");
  private final Tally httpCalls = new Tally("HTTP calls");
  private final Tally callBacks = new Tally("calls that call back");
  private final Tally batches = new Tally("batches of 10");
  private final Tally streams = new Tally("streams of 100");
  private final Tally abandoned = new Tally("streams closed early");
  private final Tally deliveries = new Tally("topic deliveries");

  private Soak(Rig rig, Duration length) {
    this.rig = rig;
    this.endNanos = System.nanoTime() + length.toNanos();
  }

  static void run(Servers.Kind kind, Duration length) throws InterruptedException {
    try (Rig rig = new Rig(kind, 10_000)) {
      Soak soak = new Soak(rig, length);
      Load.inThreads(1 + WS_USERS + HTTP_USERS, soak::play);
      Stream.of(soak.connects, soak.wsCalls, soak.httpCalls, soak.callBacks).forEach(Tally::report);
      Stream.of(soak.batches, soak.streams, soak.abandoned, soak.deliveries).forEach(Tally::report);
      Load.await("every producer to close", () -> rig.openStreams.sum() == 0);
      Load.await("every session to end", () -> rig.endpoint.sessions().isEmpty());
    }
  }

  private boolean isOn() {
    return System.nanoTime() < endNanos;
  }

  private void play(int role) {
    Random random = new Random(role);
    if (role == 0) {
      Listener topic = rig.topic();
      for (long sequence = 0; isOn(); sequence++) {
        topic.tick(sequence, System.nanoTime());
        Rig.pause(TimeUnit.MILLISECONDS.toNanos(10));
      }
    } else if (role <= WS_USERS) {
      while (isOn()) {
        long since = connects.begin();
        try (RpcWsClient ws = rig.connect(deliveries)) {
          ws.subscribe("ticks.*");
          connects.end(since, true);
          for (int left = random.nextInt(400); left > 0 && isOn(); left--) {
            act(ws, wsCalls, random);
          }
        }
      }
    } else {
      try (RpcHttpClient http = rig.httpClient()) {
        while (isOn()) {
          act(http, httpCalls, random);
        }
      }
    }
  }

  private void act(RpcTransport transport, Tally calls, Random random) {
    WorkClient work = new WorkClient(transport);
    String token = Long.toHexString(random.nextLong()).repeat(1 + random.nextInt(20));
    int dice = random.nextInt(100);
    if (dice < 3) {
      streams.run(
          () -> work.count(token, STREAM_ITEMS).toList().equals(numbered(token, STREAM_ITEMS)));
    } else if (dice < 5) {
      abandoned.run(
          () -> {
            try (Stream<String> endless = work.count(token, Integer.MAX_VALUE)) {
              return endless.limit(3).toList().equals(numbered(token, 3));
            }
          });
    } else if (dice < 10) {
      batches.run(() -> batch(transport, work, numbered(token, 10)));
    } else if (dice < 20 && transport instanceof RpcWsClient) {
      callBacks.run(() -> work.callBack(token).equals(token));
    } else {
      calls.run(() -> work.echo(token).equals(token));
    }
  }

  private static boolean batch(RpcTransport transport, WorkClient work, List<String> tokens) {
    RpcBatch batch = transport.batch();
    List<CompletableFuture<String>> replies = tokens.stream().map(work.in(batch)::echo).toList();
    batch.send();
    return replies.stream().map(CompletableFuture::join).toList().equals(tokens);
  }

  private static List<String> numbered(String token, int count) {
    return IntStream.range(0, count).mapToObj(i -> token + i).toList();
  }
}
