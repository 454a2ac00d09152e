package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.http.PlainHttp.get;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHub;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.http.PlainHttp.Reply;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class HealthTest extends HttpFixture {
  @Test
  void reportsEachCheckAndEveryEndpointsHub() throws Exception {
    AtomicBoolean database = new AtomicBoolean(true);
    AtomicBoolean relay = new AtomicBoolean(true);
    RpcHub hub =
        new RpcHub() {
          @Override
          public boolean isHealthy() {
            return relay.get();
          }
        };
    RpcEndpoint second = RpcEndpoint.builder().hub(hub).build();
    URI health =
        start(server().mount("/v2", second).healthCheck("db", database::get)).resolve("/health");

    assertReport(health, 200, "{'status':'up','checks':{'db':'up','hub':'up'}}");
    database.set(false);
    assertReport(health, 503, "{'status':'down','checks':{'db':'down','hub':'up'}}");
    database.set(true);
    relay.set(false);
    assertReport(health, 503, "{'status':'down','checks':{'db':'up','hub':'down'}}");
    assertThat(PlainHttp.send("HEAD", health, BodyPublishers.noBody()).status()).isEqualTo(503);
  }

  @Test
  void aCheckThatThrowsOrHangsIsDownAndTellsNoSecret() throws Exception {
    RpcHttpServer.Builder server =
        server()
            .health("/ready")
            .healthCheck("hangs", () -> lab.block().equals("open"))
            .healthCheck(
                "throws",
                () -> {
                  throw new IOException("secret-detail");
                });
    URI ready = start(server).resolve("/ready");

    for (int i = 0; i < 2; i++) {
      assertReport(
          ready, 503, "{'status':'down','checks':{'hangs':'down','throws':'down','hub':'up'}}");
    }
    assertThat(lab.blocked).hasValue(1);
    lab.gate.countDown();
    eventually().until(() -> get(ready).text().contains("\"hangs\":\"up\""));
  }

  @Test
  void itCanBeSwitchedOffWhichFreesItsPath() throws Exception {
    assertThat(get(start(server().health(false)).resolve("/health")).status()).isEqualTo(404);

    URI uri = start(server().health(false).mount("/health", RpcEndpoint.builder().build()));
    assertThat(PlainHttp.post(uri.resolve("/health"), PlainHttp.PING).text()).contains("pong");
  }

  private static void assertReport(URI uri, int status, String body) throws Exception {
    Reply reply = get(uri);
    assertThat(reply.text()).isEqualTo(body.replace('\'', '"'));
    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
  }
}
