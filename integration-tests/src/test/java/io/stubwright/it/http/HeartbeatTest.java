package io.stubwright.it.http;

import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.post;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import java.net.URI;
import java.time.Duration;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class HeartbeatTest extends HttpFixture {
  @Test
  void aHeartbeatThatStartsTheResponseCarriesItsHeadersAndTheInterval() throws Exception {
    RpcEndpoint.Builder endpoint =
        endpoint()
            .rateLimit(100, Duration.ofMinutes(1))
            .interceptor(
                (call, next) -> {
                  RpcContext.current().setCookie("sid", "renewed");
                  RpcContext.current().setHeader("Content-Length", "1");
                  return next.proceed();
                });
    RawSocket caller = socket(start(server(endpoint).heartbeat(Duration.ofMillis(200))));
    caller.post(call("lab.fed", "[]"), "Accept: text/event-stream");

    assertThat(caller.readThrough(":\n\n").toLowerCase(Locale.ROOT))
        .contains("set-cookie: sid=renewed", "x-ratelimit-limit: 100", "rpc-heartbeat-ms: 200")
        .doesNotContain("content-length", "data:");
    lab.feed.add("first");
    assertThat(caller.readThrough("first")).contains("data: ");
  }

  @Test
  void onlyAStreamAnnouncesHeartbeats() throws Exception {
    URI uri = start(server());
    String[] accept = {"Accept", "text/event-stream"};

    assertThat(post(uri, call("lab.count", "[2]"), accept).header("Rpc-Heartbeat-Ms"))
        .isEqualTo("10000");
    assertThat(post(uri, PING, accept).header("Rpc-Heartbeat-Ms")).isNull();
  }
}
