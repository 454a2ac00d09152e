package io.stubwright.it.http;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.LabClient;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * nginx retires an HTTP/2 connection with a GOAWAY, at which some JDKs fail the calls in flight.
 */
class NginxTest extends HttpFixture {
  private static final int REQUESTS_PER_CONNECTION = 10;

  @TempDir Path folder;

  private RpcHttpClient.Builder behindNginx() throws Exception {
    Nginx nginx = closeAfter(new Nginx(folder, start(server()), REQUESTS_PER_CONNECTION));
    return RpcHttpClient.builder(nginx.uri()).tls(Certificates.anonymous());
  }

  @Test
  void byDefaultACallInFlightSurvivesTheRetiringOfItsConnection() throws Exception {
    RpcHttpClient http = connect(behindNginx());
    ShopClient client = new ShopClient(http);
    int before = client.sell("tea");
    CompletableFuture<String> inFlight = new LabClient(http).async().block();
    eventually().until(() -> lab.blocked.get() == 1);

    // One at a time, since even a JDK with the fix can lose a request that starts during a GOAWAY.
    for (int sold = 1; sold <= 3 * REQUESTS_PER_CONNECTION; sold++) {
      assertThat(client.sell("tea")).isEqualTo(before - sold);
    }
    lab.gate.countDown();

    assertThat(resultOf(inFlight)).isEqualTo("open");
  }

  @Test
  void overHttp11NoCallIsLostOrRepeatedUnderLoad() throws Exception {
    ShopClient client = new ShopClient(connect(behindNginx().http2(false)));
    int before = shop.stock.get();

    for (int round = 0; round < 2 * REQUESTS_PER_CONNECTION; round++) {
      for (var call : Stream.generate(() -> client.async().sell("tea")).limit(4).toList()) {
        resultOf(call);
      }
    }

    assertThat(shop.stock).hasValue(before - 8 * REQUESTS_PER_CONNECTION);
  }

  @ParameterizedTest
  @CsvSource({"true,HTTP/2.0", "false,HTTP/1.1"})
  void theProtocolCanBeChosen(boolean http2, String protocol) throws Exception {
    assertThat(new ShopClient(connect(behindNginx().http2(http2))).header("X-Protocol"))
        .isEqualTo(protocol);
  }
}
