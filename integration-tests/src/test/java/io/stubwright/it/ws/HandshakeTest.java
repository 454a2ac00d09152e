package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.ws.RawSocket.FINAL;
import static io.stubwright.it.ws.RawSocket.RPC_PING;
import static io.stubwright.it.ws.RawSocket.TEXT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcSession;
import io.stubwright.it.contract.ConformanceService;
import io.stubwright.it.contract.LabClient;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsHandshakeException;
import io.stubwright.ws.RpcWsServer;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandshakeTest extends WsFixture {
  private static final RpcPrincipal ADA = RpcPrincipal.of("ada");
  private static final String TOKEN = "s3cret/+=?";

  private RpcEndpoint guarded() {
    return lab.endpoint()
        .authenticator(
            RpcAuthenticator.bearer(Map.of(TOKEN, ADA))
                .or(RpcAuthenticator.cookie("sid", sid -> sid.equals("42") ? ADA : null)))
        .build();
  }

  @Test
  void aPathThatStartsWithTwoSlashesDoesNotLoseItsFirstSegment() throws Exception {
    RpcWsServer server = serve(lab.endpoint().build());

    assertThat(raw(server).handshake("//public/rpc")).startsWith("HTTP/1.1 404");
    assertThat(raw(server).handshake("http://localhost/rpc")).startsWith("HTTP/1.1 101");
  }

  @Test
  void eachPathServesItsOwnEndpointAndNoOtherPathIsServed() throws Exception {
    RpcEndpoint other = ConformanceService.endpoint();
    RpcEndpoint first = lab.endpoint().build();
    RpcWsServer server = start(server(first).mount("/with space", other));
    connect(client(server.uri("/with space")));

    assertThat(other.sessions()).hasSize(1);
    assertThat(first.sessions()).isEmpty();
    assertThat(raw(server).handshake("/rpcfoo")).startsWith("HTTP/1.1 404").contains("/rpcfoo");
    assertThat(raw(server).handshake("/rpc/")).startsWith("HTTP/1.1 404");
    raw(server).upgrade().assertAlive();
  }

  @Test
  void theSessionKnowsTheHandshake() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().build();
    raw(serve(endpoint)).handshake("/rpc?room=a%20b&v=2", "X-Tag: one", "x-tag: two");

    RpcRemote remote = onlySession(endpoint).remote();
    assertThat(remote.query()).isEqualTo(Map.of("room", "a b", "v", "2"));
    assertThat(remote.headers().all("X-TAG")).containsExactly("one", "two");
    assertThat(remote.address()).contains(InetAddress.getLoopbackAddress());
  }

  @Test
  void worksBehindAReverseProxy() throws Exception {
    RpcEndpoint endpoint = lab.endpoint().trustedProxies("127.0.0.0/8", "::1").build();
    RawSocket raw = raw(serve(endpoint));
    raw.write(
        RawSocket.request("/rpc", "X-Forwarded-For: 192.0.2.1", "X-Forwarded-For: 192.0.2.7")
            .replace("Host: localhost", "host: app.example")
            .replace("Upgrade: websocket", "upgrade: WebSocket")
            .replace("Connection: Upgrade", "connection: keep-alive, upgrade"));

    assertThat(raw.response()).startsWith("HTTP/1.1 101");
    raw.assertAlive();
    assertThat(onlySession(endpoint).remote().address().orElseThrow().getHostAddress())
        .isEqualTo("192.0.2.7");
  }

  @Test
  void wrongCredentialsGetAReal401AndAClosedSocket() throws Exception {
    RpcEndpoint endpoint = guarded();
    RpcWsServer server = serve(endpoint);

    assertThat(raw(server).handshake("/rpc"))
        .startsWith("HTTP/1.1 401")
        .contains("WWW-Authenticate: Bearer", "\"code\":-32001");
    assertThatExceptionOfType(RpcWsHandshakeException.class)
        .isThrownBy(client(server).header("Authorization", "Bearer wrong")::connect)
        .withMessageContainingAll("401", "/rpc")
        .satisfies(refusal -> assertThat(refusal.status()).isEqualTo(401));
    assertThat(endpoint.sessions()).isEmpty();
    connect(client(server).header("Authorization", "Bearer " + TOKEN));
    assertThat(onlySession(endpoint).principal()).contains(ADA);
  }

  @ParameterizedTest
  @CsvSource({"-32003, 403", "7001, 403", "-32005, 429", "-32006, 503"})
  void theAuthenticatorsErrorChoosesTheStatus(int code, int status) throws Exception {
    RpcAuthenticator refusing =
        remote -> {
          throw new RpcException(code, "Not you");
        };

    assertThat(raw(serve(lab.endpoint().authenticator(refusing).build())).handshake("/rpc"))
        .startsWith("HTTP/1.1 " + status)
        .contains("Not you");
  }

  @Test
  void userCodeThatFailsInAHandshakeIsA500WithNoDetail() throws Exception {
    RpcAuthenticator broken =
        remote -> {
          throw new StackOverflowError("secret-detail");
        };
    RpcEndpoint noId =
        lab.endpoint()
            .sessionId(
                (remote, principal) -> {
                  throw new IllegalStateException("secret-detail");
                })
            .build();
    RpcWsServer server =
        start(
            server(lab.endpoint().build())
                .mount("/a", lab.endpoint().authenticator(broken).build())
                .mount("/b", noId));

    for (String path : List.of("/a", "/b")) {
      assertThat(raw(server).handshake(path)).startsWith("HTTP/1.1 500").doesNotContain("secret");
    }
    raw(server).upgrade().assertAlive();
  }

  @Test
  void aBrowserPassesItsTokenAsASubprotocolWhichIsNotEchoed() throws Exception {
    RpcEndpoint endpoint = guarded();
    RpcWsServer server = serve(endpoint);

    assertThat(raw(server).handshake("/rpc", offerOf("wrong"))).startsWith("HTTP/1.1 401");
    assertThat(raw(server).handshake("/rpc", offerOf("a\r\nX-Admin: 1")))
        .startsWith("HTTP/1.1 400");
    assertThat(raw(server).handshake("/rpc", offerOf(TOKEN)))
        .startsWith("HTTP/1.1 101")
        .contains("Sec-WebSocket-Protocol: jsonrpc\r\n")
        .doesNotContain("bearer");
    assertThat(onlySession(endpoint).principal()).contains(ADA);
    assertThat(onlySession(endpoint).remote().headers().all("Sec-WebSocket-Protocol"))
        .containsExactly("jsonrpc");
  }

  private static String offerOf(String token) {
    return "Sec-WebSocket-Protocol: jsonrpc, bearer."
        + Base64.getUrlEncoder().withoutPadding().encodeToString(token.getBytes(UTF_8));
  }

  @Test
  void aCookieCountsOnlyFromAPageThatIsAllowed() throws Exception {
    RpcWsServer server = start(server(guarded()).allowOrigins("https://app.example"));

    assertThat(raw(server).handshake("/rpc", "Cookie: sid=42", "Origin: https://other.example"))
        .startsWith("HTTP/1.1 403")
        .contains("allowOrigins");
    raw(server).upgrade("Cookie: a=b; sid=42", "Origin: https://app.example").assertAlive();
    raw(server).upgrade("Cookie: sid=42", "Origin: http://localhost:3000").assertAlive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Connection: Upgrade | Connection: keep-alive | 400 .*Connection must name Upgrade",
        "Connection: Upgrade | X: y | 400 .*Connection must name Upgrade",
        "Connection: Upgrade | connection: keep-alive, UPGRADE | 101",
        "AAECAwQFBgcICQoLDA0ODw== | x | 400 .*16 bytes",
        "AAECAwQFBgcICQoLDA0ODw== | AAECAwQFBgcICQoLDA0ODxA= | 400 .*16 bytes",
        "AAECAwQFBgcICQoLDA0ODw== | AAECAwQFBgcICQoLDA0OD!== | 400 .*16 bytes",
        "AAECAwQFBgcICQoLDA0ODw== | dGhlIHNhbXBsZSBub25jZQ== | 101 .*s3pPLMBiTxaQ9kYGzzhZRbK.xOo=",
        "Host: localhost | X: y | 400 .*one Host",
        "GET | PUT | 426"
      })
  void theHandshakeIsHeldToTheRfc(String part, String replacement, String answer) throws Exception {
    RawSocket raw = raw(serve(lab.endpoint().build()));
    raw.write(RawSocket.request("/rpc").replace(part, replacement));

    assertThat(raw.response()).matches("(?s)HTTP/1.1 " + answer + ".*");
  }

  @Test
  void whatIsNoHandshakeIsToldWhy() throws Exception {
    RpcWsServer server = serve(lab.endpoint().build());
    String good = RawSocket.request("/rpc");
    Map<String, String> answers =
        Map.of(
            "POST /rpc HTTP/1.1\r\nContent-Length: 2\r\n\r\n{}",
            "426 .*WebSocket alone",
            good.replace("HTTP/1.1", "HTTP/1.0"),
            "426 .*HTTP/1.1",
            good.replace("Version: 13", "Version: 8"),
            "426 .*must be 13",
            good.replace("Sec-WebSocket-Key", "Key"),
            "400 .*Sec-WebSocket-Key",
            good.replace("Host: ", "Host "),
            "400 .*line 2 is no header",
            good.replace("/rpc", "/rpc?a=%zz"),
            "400 .*percent-encoded",
            "hello\r\n\r\n",
            "400 .*no HTTP request",
            "\r\n\r\n",
            "400 .*no HTTP request");

    for (Map.Entry<String, String> answer : answers.entrySet()) {
      RawSocket raw = raw(server);
      raw.write(answer.getKey());
      assertThat(raw.response()).matches("(?s)HTTP/1.1 " + answer.getValue() + ".*");
    }
  }

  @Test
  void compressionIsNotAgreedTo() throws Exception {
    RawSocket raw = raw(serve(lab.endpoint().build()));

    assertThat(raw.handshake("/rpc", "Sec-WebSocket-Extensions: permessage-deflate"))
        .startsWith("HTTP/1.1 101")
        .doesNotContain("deflate");
    raw.write(RawSocket.frame(FINAL | 0x40 | TEXT, "compressed"));
    assertThat(raw.closing()).startsWith("1002");
  }

  @Test
  void aFrameThatComesWithTheHandshakeIsKept() throws Exception {
    RawSocket raw = raw(serve(lab.endpoint().build()));
    raw.write(
        RawSocket.request("/rpc")
            + new String(RawSocket.frame(FINAL | TEXT, RPC_PING), ISO_8859_1));

    assertThat(raw.response()).startsWith("HTTP/1.1 101");
    assertThat(raw.receive()).contains("pong");
  }

  @Test
  void aHandshakeIsBoundedInSize() throws Exception {
    RawSocket raw = raw(start(server(lab.endpoint().build()).maxHandshakeSize(1000)));
    raw.write("GET /rpc HTTP/1.1\r\nX: " + "x".repeat(200_000));

    assertThat(raw.response()).startsWith("HTTP/1.1 431").contains("1000 bytes");
  }

  @Test
  void aHandshakeIsBoundedInTime() throws Exception {
    RpcWsServer server = start(server(lab.endpoint().build()).handshakeTimeout(BRIEF));
    RawSocket silent = raw(server);
    RawSocket slow = raw(server);
    slow.write("GET /rpc HTTP/1.1\r\n");

    assertThat(silent.response()).startsWith("HTTP/1.1 408");
    assertThat(slow.response()).startsWith("HTTP/1.1 408");
  }

  private RpcEndpoint withSlowAuthenticator() {
    return lab.endpoint()
        .authenticator(
            remote -> {
              if (remote.query().containsKey("slow")) {
                lab.block();
              }
              return ADA;
            })
        .build();
  }

  @Test
  void slowAuthenticatorsHoldUpNobodyElse() throws Exception {
    RpcWsServer server = serve(withSlowAuthenticator());
    RawSocket before = raw(server).upgrade();
    List<RawSocket> waiting = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      waiting.add(raw(server));
      waiting.get(i).write(RawSocket.request("/rpc?slow"));
    }
    eventually().until(() -> lab.blocked.get() == 20);

    before.assertAlive();
    raw(server).upgrade().assertAlive();
    lab.gate.countDown();
    for (RawSocket raw : waiting) {
      assertThat(raw.response()).startsWith("HTTP/1.1 101");
    }
  }

  @Test
  void anAuthenticatorThatIsTooLateOpensNoSession() throws Exception {
    RpcEndpoint endpoint = withSlowAuthenticator();
    RpcWsServer server = server(endpoint).handshakeTimeout(Duration.ofSeconds(1)).start();
    try (server;
        RawSocket raw = new RawSocket(server.port())) {
      assertThat(raw.handshake("/rpc?slow")).startsWith("HTTP/1.1 503").contains("authenticator");
      lab.gate.countDown();
    }

    assertThat(endpoint.sessions()).isEmpty();
  }

  @Test
  void connectionsPastTheLimitGet503UntilOneEndsAndUnfinishedHandshakesCount() throws Exception {
    RpcWsServer server = start(server(lab.endpoint().build()).maxConnections(2));
    RawSocket open = raw(server).upgrade();
    RawSocket unfinished = raw(server);

    assertThat(raw(server).handshake("/rpc")).startsWith("HTTP/1.1 503").contains("2 connections");
    open.assertAlive();
    unfinished.close();
    eventually().until(() -> raw(server).handshake("/rpc").startsWith("HTTP/1.1 101"));
  }

  @Test
  void theHeaderSupplierIsNeverAskedOnTheThreadOfACall() throws Exception {
    InheritableThreadLocal<String> token = new InheritableThreadLocal<>();
    RpcEndpoint endpoint = lab.endpoint().build();
    RpcWsClient.Builder builder =
        client(serve(endpoint)).headers(() -> RpcHeaders.of("x-token", "" + token.get()));
    token.set("connector");
    RpcWsClient client = connect(builder);
    RpcSession first = onlySession(endpoint);

    token.set("caller");
    first.close();
    eventually().until(() -> !first.isOpen());
    awaitWorking(client);

    assertThat(first.remote().headers().first("x-token")).contains("connector");
    assertThat(onlySession(endpoint).remote().headers().first("x-token")).contains("null");
  }

  @Test
  void methodsThatComputeHoldUpNoHandshakePingOrCancel() throws Exception {
    AtomicInteger computing = new AtomicInteger();
    RpcEndpoint endpoint =
        lab.endpoint()
            .interceptor(
                (call, next) -> {
                  if (call.method().equals("lab.notes")) {
                    computing.incrementAndGet();
                    while (!call.isCancelled()) {
                      Thread.onSpinWait();
                    }
                    computing.decrementAndGet();
                  }
                  return next.proceed();
                })
            .build();
    RpcWsServer server = start(server(endpoint).closeGrace(Duration.ZERO));
    LabClient client = new LabClient(connect(client(server)));
    int cores = Runtime.getRuntime().availableProcessors();
    List<? extends Future<?>> calls = Stream.generate(client.async()::notes).limit(cores).toList();
    eventually().until(() -> computing.get() == cores);

    RawSocket raw = raw(server).upgrade();
    raw.write(RawSocket.frame(RawSocket.FINAL | RawSocket.PING, "there"));
    assertThat(raw.next(RawSocket.PONG).text()).isEqualTo("there");
    connect(client(server));
    calls.forEach(call -> call.cancel(true));
    eventually().until(() -> computing.get() == 0);
  }
}
