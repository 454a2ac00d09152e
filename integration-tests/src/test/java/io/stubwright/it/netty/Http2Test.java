package io.stubwright.it.netty;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.netty.RawHttp2.DATA;
import static io.stubwright.it.netty.RawHttp2.GO_AWAY;
import static io.stubwright.it.netty.RawHttp2.HEADERS;
import static io.stubwright.it.netty.RawHttp2.RESET;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.it.http.PlainHttp;
import io.stubwright.netty.RpcNettyServer;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** HTTP/2 with prior knowledge, frame by frame. */
class Http2Test extends NettyFixture {
  private static final String PING = PlainHttp.PING;
  private static final String[] ACCEPTS_EVENTS = {"accept", "text/event-stream"};

  private RawHttp2 connect(RpcNettyServer.Builder server) throws IOException {
    return closeAfter(new RawHttp2(start(server).port()));
  }

  @Test
  void streamsAreServedSideBySideAndAResetCancelsOnlyItsOwn() throws Exception {
    RawHttp2 caller = connect(server());
    caller.post(1, call("lab.later", "[]"));
    CompletableFuture<String> kept = lab.nextFuture();
    caller.post(3, call("lab.later", "[]"));
    CompletableFuture<String> dropped = lab.nextFuture();
    caller.post(5, PING);
    assertThat(caller.next(HEADERS, 5)).contains(":status: 200", "content-type: application/json");

    caller.reset(3);
    eventually().until(dropped::isCancelled);
    kept.complete("kept");
    assertThat(caller.next(DATA, 1)).contains("kept");
  }

  @Test
  void aHangUpCancelsEveryStream() throws Exception {
    RawHttp2 caller = connect(server());
    caller.post(1, call("lab.untilCancelled", "[]"));
    caller.post(3, call("lab.fed", "[]"), ACCEPTS_EVENTS);
    eventually().until(() -> lab.blocked.get() == 1 && lab.producersOpened.get() == 1);

    caller.close();

    eventually().until(() -> lab.sawCancel.get() == 1 && lab.producersClosed.get() == 1);
  }

  @Test
  void theLimitOnStreamsHoldsForACallerThatNeverAcknowledgesIt() throws Exception {
    RawHttp2 caller = connect(server().maxStreamsPerConnection(2));
    caller.open(1);
    caller.open(3);
    caller.open(5);

    assertThat(caller.next(RESET, 5)).isEqualTo("REFUSED_STREAM");
  }

  @Test
  void aCallerThatKeepsResettingLosesItsConnection() throws Exception {
    RawHttp2 caller = connect(server().maxStreamsPerConnection(10));
    for (int stream = 1; stream < 400; stream += 2) {
      caller.open(stream);
      caller.reset(stream);
    }
    caller.post(401, PING);
    assertThat(caller.next(DATA, 401)).contains("pong");

    caller.open(403);
    caller.reset(403);
    assertThat(caller.next(GO_AWAY, 0)).isEqualTo("ENHANCE_YOUR_CALM");
  }

  @Test
  void aStreamStopsAtItsWindowAndIsResetAfterTheWriteTimeOut() throws Exception {
    RawHttp2 caller = connect(server().writeTimeout(BRIEF));
    caller.post(1, call("lab.endless", "[1000]"), ACCEPTS_EVENTS);

    assertThat(caller.next(RESET, 1)).isEqualTo("CANCEL");
    eventually().until(() -> lab.producersClosed.get() == 1);
    assertThat(lab.produced.get()).isBetween(60L, 100L);
  }

  @Test
  void aSlowBodyGets408AndCostsOnlyItsStream() throws Exception {
    RawHttp2 caller = connect(server().readTimeout(Duration.ofMillis(500)));
    caller.open(1);

    assertThat(caller.next(HEADERS, 1)).contains(":status: 408").doesNotContain("connection");
    assertThat(caller.next(RESET, 1)).isEqualTo("NO_ERROR");
    caller.post(3, PING);
    assertThat(caller.next(DATA, 3)).contains("pong");
  }

  @Test
  void anIdleConnectionIsSentAway() throws Exception {
    RawHttp2 caller = connect(server().idleTimeout(Duration.ofMillis(500)));

    assertThat(caller.next(GO_AWAY, 0)).isEqualTo("NO_ERROR");
  }

  @Test
  void theAuthorityIsTheHostForTheRuleOnOrigins() throws Exception {
    RawHttp2 caller = connect(server().host("localhost").allowOrigins("http://rpc.test"));
    caller.post(1, PING, "origin", "http://rpc.test");
    assertThat(caller.next(HEADERS, 1))
        .contains(":status: 200", "access-control-allow-origin: http://rpc.test");

    caller.post(3, PING, "origin", "http://other.test");
    assertThat(caller.next(HEADERS, 3)).contains(":status: 403");
  }

  @Test
  void closingLetsAStreamEndAndOnlyThenSendsTheCallerAway() throws Exception {
    RpcNettyServer server = start(server());
    RawHttp2 caller = closeAfter(new RawHttp2(server.port()));
    caller.post(1, call("lab.later", "[]"));
    CompletableFuture<String> method = lab.nextFuture();
    CompletableFuture<Void> closed = aside(server::close);
    eventually().until(() -> PlainHttp.get(server.uri("/health")).status() == 503);

    method.complete("in time");

    assertThat(caller.next(DATA, 1)).contains("in time");
    assertThat(caller.next(GO_AWAY, 0)).isEqualTo("NO_ERROR");
    resultOf(closed);
  }
}
