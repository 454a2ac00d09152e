package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/**
 * A peer that reads slowly but steadily is kept. The operating system's buffers are what hides its
 * progress, so these take real time, and their cases run side by side.
 */
class SteadyReaderTest extends WsFixture {
  private static final RpcLimits SMALL_QUEUES = RpcLimits.builder().maxQueuedBytes(1 << 20).build();
  private static final String LARGE = "x".repeat(7_000_000);

  /** Longer than a peer may stall, than its pings may go unanswered, and than a flush may take. */
  private static final int SLOW_SECONDS = 8;

  @Test
  void aSlowReaderGetsEverything() throws Exception {
    List<Future<String>> cases =
        List.of(
            aside(() -> repliesPastTheQueueLimit(false)),
            aside(() -> repliesPastTheQueueLimit(true)),
            aside(this::aReplyThatFitsTheBuffersWithPingsBehindIt),
            aside(() -> aReplyAheadOfTheServersClose(LARGE)),
            aside(() -> aReplyAheadOfTheServersClose(LARGE.substring(5_000_000))),
            aside(this::aRequestPastTheQueueLimit));

    for (Future<String> outcome : cases) {
      assertThat(resultOf(outcome)).isEqualTo("whole");
    }
  }

  private String repliesPastTheQueueLimit(boolean secure) throws Exception {
    LabService service = closeAfter(new LabService());
    RpcWsServer.Builder server = quickToPing(service.endpoint().limits(SMALL_QUEUES).build());
    FaultyProxy proxy = proxyTo(secure ? server.tls(Identity.of("localhost").context()) : server);
    URI uri = URI.create(proxy.uri().toString().replace("ws:", secure ? "wss:" : "ws:"));
    LabClient client = new LabClient(connect(client(uri).tls(Identity.anonymous())));
    List<CompletableFuture<String>> calls = List.of(client.later(), client.later());
    List<CompletableFuture<String>> methods = List.of(service.nextFuture(), service.nextFuture());

    proxy.down.slowFor(SLOW_SECONDS, 50_000);
    methods.forEach(method -> method.complete(LARGE));
    return whole(resultOf(calls.get(0)).equals(LARGE) && resultOf(calls.get(1)).equals(LARGE));
  }

  private String aReplyThatFitsTheBuffersWithPingsBehindIt() throws Exception {
    FaultyProxy proxy = proxyTo(quickToPing(lab.endpoint().build()));
    ConformanceClient client = new ConformanceClient(connect(client(proxy.uri()).retry(0, SOON)));
    String text = LARGE.substring(5_000_000);

    proxy.down.slowFor(SLOW_SECONDS, 100_000);
    return whole(client.echo(text).equals(text) && client.echo("still").equals("still"));
  }

  /** The client's pings would reset a socket that was closed too soon. */
  private String aReplyAheadOfTheServersClose(String text) throws Exception {
    LabService service = closeAfter(new LabService());
    RpcEndpoint endpoint = service.endpoint().build();
    RawSocket raw = raw(start(server(endpoint).closeGrace(Duration.ZERO))).upgrade();
    raw.sendJson("{'jsonrpc':'2.0','method':'lab.later','id':1}");
    service.nextFuture().complete(text);
    InputStream in = raw.socket.getInputStream();
    long read = in.readNBytes(1).length;
    onlySession(endpoint).close();

    for (int tenth = 0; tenth < SLOW_SECONDS * 10; tenth++) {
      read += in.readNBytes(10_000).length;
      raw.write(RawSocket.frame(RawSocket.FINAL | RawSocket.PING, ""));
      LockSupport.parkNanos(BRIEF.toNanos());
    }
    return whole(read + in.readAllBytes().length > text.length());
  }

  private String aRequestPastTheQueueLimit() throws Exception {
    FaultyProxy proxy = proxyTo(server(lab.endpoint().build()));
    RpcWsClient client =
        connect(client(proxy.uri()).limits(SMALL_QUEUES).pingInterval(BRIEF).pingMisses(20));

    proxy.up.slowFor(SLOW_SECONDS, 100_000);
    return whole(new ConformanceClient(client).echo(LARGE).equals(LARGE));
  }

  private static RpcWsServer.Builder quickToPing(RpcEndpoint endpoint) {
    return server(endpoint).pingInterval(BRIEF).pingMisses(20);
  }

  private FaultyProxy proxyTo(RpcWsServer.Builder server) throws IOException {
    return closeAfter(FaultyProxy.to(start(server)));
  }

  private static String whole(boolean intact) {
    return intact ? "whole" : "changed";
  }
}
