package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.ws.RawSocket.RPC_PING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.it.stdio.Jvm;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VolumeTest extends WsFixture {
  @Test
  void twoHundredThousandConcurrentRepliesAllArrive() throws Exception {
    RpcWsServer server = serve(lab.endpoint().build());
    List<ConformanceClient> clients =
        IntStream.range(0, 4)
            .mapToObj(i -> new ConformanceClient(connect(client(server).retry(0, SOON))))
            .toList();
    AtomicInteger right = new AtomicInteger();

    // After each wave the connections are silent, so no later message can free a stalled reply.
    for (int wave = 0; wave < 500; wave++) {
      CompletableFuture<?>[] replies = new CompletableFuture<?>[400];
      for (int i = 0; i < replies.length; i++) {
        int expected = wave - i;
        replies[i] =
            clients
                .get(i % 4)
                .async()
                .subtract(wave, i)
                .thenAccept(result -> right.addAndGet(result == expected ? 1 : 0));
      }
      resultOf(CompletableFuture.allOf(replies));
    }

    assertThat(right).hasValue(200_000);
  }

  /** Each reply is queued by another thread just as the last write ends, which is the race. */
  @Test
  void noWriteStallsWhenNothingFollowsIt() throws Exception {
    RawSocket raw = raw(serve(lab.endpoint().build())).upgrade();
    byte[] ping = RPC_PING.getBytes(UTF_8);

    for (int round = 0; round < 30_000; round++) {
      raw.send(ping);
      raw.send(ping);
      assertThat(raw.receive() + raw.receive()).contains("pong");
    }
  }

  @Test
  void aThousandConnectionsWorkInASmallHeap(@TempDir Path folder) throws Exception {
    List<String> smallHeap = List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError");

    assertThat(Jvm.awaitSuccess(Jvm.running(Crowd.class, smallHeap, "1000"), folder))
        .contains("1000 sessions, 1000 answers, 1000 deliveries");
  }

  /** A server and its clients, in one heap. */
  static final class Crowd {
    public static void main(String[] arguments) throws Exception {
      int size = Integer.parseInt(arguments[0]);
      LabService listener = new LabService();
      RpcEndpoint callbacks = listener.endpoint().build();
      RpcEndpoint endpoint = new LabService().endpoint().build();
      try (RpcWsServer server = server(endpoint).start()) {
        List<RpcWsClient> clients = new ArrayList<>();
        for (int i = 0; i < size; i++) {
          clients.add(RpcWsClient.builder(server.uri("/rpc")).endpoint(callbacks).connect());
        }
        long answers = clients.stream().filter(c -> new LabClient(c).bounce(2) == 2).count();
        new LabClient(endpoint.hub().everyone()).note("hello");
        eventually().until(() -> listener.notes().size() == size);
        System.out.printf(
            "%d sessions, %d answers, %d deliveries%n",
            endpoint.sessions().size(), answers, listener.notes().size());
        clients.forEach(RpcWsClient::close);
      }
    }

    private Crowd() {}
  }
}
