package io.stubwright.it.http;

import static io.stubwright.it.http.PlainHttp.PING;
import static io.stubwright.it.http.PlainHttp.call;
import static io.stubwright.it.http.PlainHttp.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RateLimitStore;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.http.PlainHttp.Reply;
import java.net.CookieManager;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeadersTest extends BothEngines {
  private static final String COUPON = call("shop.coupon", "[]");

  @Test
  void headerAndCookieArgumentsTravelOutsideTheParams() throws Exception {
    URI uri = start(server());
    String basket = call("shop.basket", "{}");

    assertThat(new ShopClient(connect(uri)).basket(7, "abc")).isEqualTo("7/abc");
    assertThat(post(uri, basket, "x-store", "7", "Cookie", "a=b; sid=abc").text())
        .contains("7/abc");
    assertThat(post(uri, basket, "x-store", "seven").text()).contains("-32602", "X-Store", "sid");
  }

  @Test
  void methodsSetHeadersAndCookies() throws Exception {
    URI uri = start(server());

    assertThat(post(uri, call("shop.setHeader", "[\"X-Till\",\"3\"]")).header("X-Till"))
        .isEqualTo("3");
    assertThat(
            post(uri, call("shop.logIn", "[\"abc\"]")).response().headers().allValues("Set-Cookie"))
        .containsExactly(
            "sid=abc; Path=/; HttpOnly; SameSite=Lax",
            "theme=dark; Path=/; HttpOnly; SameSite=Lax; Max-Age=60");
  }

  @Test
  void aClientWithAJarSendsCookiesBack() {
    ShopClient client =
        new ShopClient(
            connect(RpcHttpClient.builder(start(server())).cookies(new CookieManager())));
    client.logIn("abc");

    assertThat(client.header("Cookie")).contains("sid=abc");
  }

  @Test
  void aMethodCannotAddALineOrGarbleTheResponse() throws Exception {
    URI uri = start(server());
    for (String injection :
        List.of(
            call("shop.setHeader", "[\"X-A\",\"1\\r\\nX-Evil: 1\"]"),
            call("shop.logIn", "[\"a; Domain=evil.example\"]"))) {
      Reply reply = post(uri, injection);
      assertThat(reply.errorCode()).isEqualTo(RpcException.INTERNAL_ERROR);
      assertThat(reply.response().headers().toString()).doesNotContainIgnoringCase("evil");
    }

    ShopClient client = new ShopClient(connect(uri));
    client.setHeader("Transfer-Encoding", "chunked");
    client.setHeader("Content-Encoding", "gzip");
    client.setHeader("Content-Type", "text/event-stream");
  }

  @Test
  void aClientRefusesValuesThatWouldNotStayValues() {
    URI uri = start(server());

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ShopClient(connect(uri)).basket(1, "abc; admin=true"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RpcHttpClient.builder(uri).header("X-A", "1\r\nX-Evil: 1"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RpcHttpClient.builder(uri).header("Content-Length", "1").build());
  }

  @Test
  void suppliedHeadersAreFreshForEachRequestAndWinOverFixedOnes() {
    AtomicInteger token = new AtomicInteger();
    ShopClient client =
        new ShopClient(
            connect(
                RpcHttpClient.builder(start(server()))
                    .header("X-Fixed", "yes")
                    .header("authorization", "stale")
                    .headers(() -> RpcHeaders.of("Authorization", "t" + token.incrementAndGet()))
                    .interceptor(
                        (call, next) -> {
                          call.setHeader("X-Method", call.method());
                          return next.proceed();
                        })));

    assertThat(client.header("Authorization")).isEqualTo("t1");
    assertThat(client.header("Authorization")).isEqualTo("t2");
    assertThat(client.header("X-Fixed")).isEqualTo("yes");
    assertThat(client.header("X-Method")).isEqualTo("shop.header");
  }

  @Test
  void whatASupplierThrowsFailsTheCall() {
    Supplier<RpcHeaders> broken =
        () -> {
          throw new IllegalStateException("no token");
        };
    ShopClient client =
        new ShopClient(connect(RpcHttpClient.builder(start(server())).headers(broken)));

    assertThatThrownBy(() -> client.sell("tea")).hasMessage("no token");
    assertThat(shop.stock).hasValue(10);
  }

  @Test
  void theLoginAndTheQueryOfTheAddressReachTheServer() {
    URI uri = URI.create("http://ada:p%40ss@" + start(server()).getAuthority() + "/rpc?key=a%20b");
    ShopClient client = new ShopClient(connect(uri));

    assertThat(client.header("Authorization")).isEqualTo("Basic YWRhOnBAc3M=");
    assertThat(client.query("key")).isEqualTo("a b");
  }

  @Test
  void rateLimitHeadersFollowTheClock() throws Exception {
    AtomicLong seconds = new AtomicLong();
    RateLimitStore store = RateLimitStore.inMemory(10, () -> Instant.ofEpochSecond(seconds.get()));
    URI uri = start(server(endpoint().rateLimitStore(store)));

    assertThat(limitHeaders(post(uri, COUPON))).containsExactly("2", "1", "30", null);
    assertThat(limitHeaders(post(uri, COUPON))).containsExactly("2", "0", "60", null);
    seconds.addAndGet(10);
    Reply refused = post(uri, COUPON);
    assertThat(refused.status()).isEqualTo(200);
    assertThat(refused.errorCode()).isEqualTo(RpcException.RATE_LIMITED);
    assertThat(limitHeaders(refused)).containsExactly("2", "0", "50", "20");
    seconds.addAndGet(20);
    assertThat(post(uri, COUPON).errorCode()).isZero();
  }

  private static List<String> limitHeaders(Reply reply) {
    return Stream.of(
            "X-RateLimit-Limit", "X-RateLimit-Remaining", "X-RateLimit-Reset", "Retry-After")
        .map(reply::header)
        .toList();
  }

  @Test
  void aForwardedAddressCountsOnlyFromATrustedProxy() throws Exception {
    Duration day = Duration.ofDays(1);
    URI direct = start(server(endpoint().rateLimit(1, day)));
    URI proxied = start(server(endpoint().rateLimit(1, day).trustedProxies("127.0.0.0/8")));
    String address = call("shop.address", "[]");
    String header = "X-Forwarded-For";

    assertThat(post(direct, address, header, "192.0.2.1").text()).contains("127.0.0.1");
    assertThat(post(direct, address, header, "192.0.2.2").text()).contains("Rate limited");
    assertThat(post(proxied, address, header, "192.0.2.1").text()).contains("192.0.2.1");
    assertThat(post(proxied, address, header, "192.0.2.2").text()).contains("192.0.2.2");
    assertThat(post(proxied, address, header, "192.0.2.3, 192.0.2.2").text())
        .contains("Rate limited");
  }

  @Test
  void aCallersDeadlineReachesTheMethod() throws Exception {
    URI uri = start(server());
    RpcHttpClient http = connect(RpcHttpClient.builder(uri).timeout(Duration.ofSeconds(30)));

    assertThat(new ShopClient(http).millisLeft()).isBetween(1L, 30_001L);
    assertThat(post(uri, call("lab.block", "[]"), "Rpc-Timeout-Ms", "50").errorCode())
        .isEqualTo(RpcException.DEADLINE_PASSED);
    assertThat(post(uri, PING, "Rpc-Timeout-Ms", "soon").errorMessage()).contains("Rpc-Timeout-Ms");
  }
}
