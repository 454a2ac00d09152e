package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SlowCallerTest extends HttpFixture {
  private static final Duration SHORT = Duration.ofMillis(200);
  private static final List<String> HALF_REQUESTS =
      List.of(
          "POST /rpc HTTP/1.1\r\nHost: loc",
          RawSocket.head("POST /rpc HTTP/1.1", 100) + "{",
          RawSocket.head("GET /rpc?method=rpc.ping HTTP/1.1", 100),
          RawSocket.head("POST /nothing HTTP/1.1", 100),
          RawSocket.head("HEAD /nothing HTTP/1.1", 100));

  @Test
  void slowSendersTakeRoomOnlyFromEachOther() throws Exception {
    URI uri = start(server().maxRequests(2).readTimeout(Duration.ofHours(1)));
    RawSocket first = socket(uri);
    first.write(HALF_REQUESTS.get(3));
    assertThat(first.readMessage()).startsWith("HTTP/1.1 404");
    for (int i = 0; i < 300; i++) {
      socket(uri).write(HALF_REQUESTS.get(i % HALF_REQUESTS.size()));
    }

    first.awaitClose();
    assertThat(post(uri, PING).text()).contains("pong");
  }

  @Test
  void aRequestThatDoesNotArriveInTimeIsDropped() throws Exception {
    URI uri = start(server().readTimeout(SHORT));
    for (String half : HALF_REQUESTS) {
      RawSocket socket = socket(uri);
      socket.write(half);

      assertThatNoException().isThrownBy(socket::awaitClose);
    }
  }

  @Test
  void theTimeOutsDoNotTouchAMethodThatTakesLonger() throws Exception {
    Duration second = Duration.ofSeconds(1);
    URI uri = start(server().readTimeout(second).writeTimeout(second));
    RawSocket patient = socket(uri);
    patient.post(call("lab.block", "[]"));
    eventually().until(() -> lab.blocked.get() == 1);
    RawSocket later = socket(uri);
    later.write(HALF_REQUESTS.get(0));
    later.awaitClose();

    lab.gate.countDown();
    assertThat(patient.readMessage()).endsWith("\"result\":\"open\"}");
  }

  @Test
  void aCallerThatNeverReadsLosesItsStream() throws Exception {
    RawSocket socket = socket(start(server().writeTimeout(SHORT)));
    socket.post(call("lab.endless", "[20000]"), "Accept: text/event-stream");

    eventually().until(() -> lab.producersClosed.get() == 1);
    socket.awaitClose();
  }

  @Test
  void aCallerThatNeverReadsALargeReplyGivesUpItsPlace() throws Exception {
    URI uri = start(server().maxRequests(1).writeTimeout(SHORT));
    RawSocket socket = socket(uri);
    socket.post(call("echo", "[\"" + "x".repeat(10_000_000) + "\"]"));
    socket.readThrough("200 OK");

    eventually().until(() -> post(uri, PING).status() == 200);
  }
}
