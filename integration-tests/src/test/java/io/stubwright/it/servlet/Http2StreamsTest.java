package io.stubwright.it.servlet;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.restingValue;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.it.http.Certificates;
import io.stubwright.it.http.PlainHttp;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Streams over HTTP/2, as a browser opens them. */
class Http2StreamsTest extends ServletFixture {
  private HttpClient http;

  @BeforeEach
  void makeClient() throws Exception {
    http = HttpClient.newBuilder().sslContext(Certificates.anonymous()).build();
  }

  private BufferedReader open(String method, String params) throws Exception {
    HttpResponse<InputStream> response =
        http.send(
            HttpRequest.newBuilder(application.tlsUri("/rpc"))
                .header("Accept", "text/event-stream")
                .POST(HttpRequest.BodyPublishers.ofString(PlainHttp.call(method, params)))
                .build(),
            HttpResponse.BodyHandlers.ofInputStream());
    assertThat(response.version()).isEqualTo(HttpClient.Version.HTTP_2);
    return closeAfter(new BufferedReader(new InputStreamReader(response.body(), UTF_8)));
  }

  private static String nextEvent(BufferedReader stream) throws Exception {
    String line;
    do {
      line = stream.readLine();
    } while (line != null && !line.startsWith("data: "));
    return line;
  }

  @ParameterizedTest
  @EnumSource
  void everyItemArrivesInOrderAndThenTheReply(Container container) throws Exception {
    start(container, host());
    BufferedReader stream = open("lab.count", "[2000]");

    for (int i = 0; i < 2000; i++) {
      assertThat(nextEvent(stream)).endsWith("\"value\":" + i + "}}");
    }
    assertThat(nextEvent(stream)).contains("\"result\":null");
    assertThat(nextEvent(stream)).isNull();
  }

  @ParameterizedTest
  @EnumSource
  void manyIdleStreamsShareAConnectionAndEndOneByOne(Container container) throws Exception {
    start(container, host().heartbeat(Duration.ofMillis(20)));
    List<BufferedReader> streams = new ArrayList<>();
    for (int i = 0; i < 3 * Container.THREADS; i++) {
      streams.add(open("desk.news", "[]"));
    }
    eventually().until(() -> desk.news.getNumberOfSubscribers() == streams.size());
    streams.remove(0).close();
    eventually().until(() -> desk.news.getNumberOfSubscribers() == streams.size());

    desk.news.submit("extra");
    for (BufferedReader stream : streams) {
      assertThat(nextEvent(stream)).contains("extra");
    }
  }

  @ParameterizedTest
  @EnumSource
  void flowControlPacesTheProducerUntilTheCallerHangsUp(Container container) throws Exception {
    start(container, host());
    BufferedReader stream = open("lab.endless", "[100000]");
    long ahead = restingValue(lab.produced::get);

    assertThat(ahead).isLessThan(400);
    for (int i = 0; i < ahead + 10; i++) {
      assertThat(nextEvent(stream)).hasSizeGreaterThan(100_000);
    }
    stream.close();
    eventually().until(() -> lab.producersClosed.get() == 1);
  }

  @ParameterizedTest
  @EnumSource
  void aCallerThatStopsReadingLosesItsStream(Container container) throws Exception {
    start(container, host().writeTimeout(Duration.ofMillis(200)));
    open("lab.endless", "[100000]");

    eventually().until(() -> lab.producersClosed.get() == 1);
  }
}
