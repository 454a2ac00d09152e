package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.ws.RawSocket.RPC_PING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcSession;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsClient.State;
import io.stubwright.ws.RpcWsServer;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SessionsTest extends WsFixture {
  private RpcEndpoint.Builder vault() {
    return VaultService.addTo(lab.endpoint());
  }

  @Test
  void rulesReadTheStateOfEachSession() {
    RpcWsServer server = serve(vault().build());
    VaultClient admin = new VaultClient(connect(client(server)));
    VaultClient other = new VaultClient(connect(client(server)));
    admin.logIn();

    assertThat(admin.secret()).isEqualTo("secret");
    assertThatExceptionOfType(RpcException.class).isThrownBy(other::secret);
  }

  @Test
  void aHeaderArgumentTravelsOnTheHandshake() {
    RpcWsServer server = serve(vault().build());
    VaultClient vault = new VaultClient(connect(client(server).header("x-tenant", "red")));

    assertThat(vault.tenant("red")).isEqualTo("red");
    assertThatIllegalArgumentException().isThrownBy(() -> vault.tenant("blue"));
  }

  @Test
  void aRateLimitAnswersAndThenDisconnects() throws Exception {
    RawSocket raw = raw(serve(vault().build())).upgrade();
    raw.sendJson("{'jsonrpc':'2.0','method':'vault.once','id':1}");
    assertThat(raw.receive()).contains("\"once\"");
    raw.sendJson("{'jsonrpc':'2.0','method':'vault.once','id':2}");

    assertThat(raw.receive()).contains("-32005", "retryAfterMs");
    assertThat(raw.closing()).startsWith("1008");
  }

  @Test
  void interceptorsAndObserversSeeEachCallOnce() {
    List<String> seen = new CopyOnWriteArrayList<>();
    RpcEndpoint endpoint =
        lab.endpoint()
            .interceptor(
                (call, next) -> {
                  seen.add("server " + call.method());
                  return next.proceed();
                })
            .observer(call -> outcome -> seen.add("observed " + outcome.error().isPresent()))
            .build();
    RpcClientInterceptor noting =
        (call, next) -> {
          seen.add("client " + call.method());
          return next.proceed();
        };
    new ConformanceClient(connect(client(serve(endpoint)).interceptor(noting))).echo("hi");

    eventually().until(() -> seen.size() == 3);
    assertThat(seen).containsExactly("client echo", "server echo", "observed false");
  }

  @Test
  void aConnectHookOnEitherSideMayCallThePeer() throws Exception {
    CompletableFuture<String> onServer = new CompletableFuture<>();
    CompletableFuture<String> onClient = new CompletableFuture<>();
    RpcEndpoint greeting =
        lab.endpoint()
            .onConnect(s -> onServer.complete(new ConformanceClient(s.peer()).echo("down")))
            .build();
    RpcEndpoint greeted =
        callbacks
            .endpoint()
            .onConnect(s -> onClient.complete(new ConformanceClient(s.peer()).echo("up")))
            .build();
    connect(client(serve(greeting)));
    connect(client(serve(lab.endpoint().build())).endpoint(greeted));

    assertThat(resultOf(onServer)).isEqualTo("down");
    assertThat(resultOf(onClient)).isEqualTo("up");
  }

  @Test
  void aConnectHookThatFailsClosesWith1011() throws Exception {
    RpcEndpoint endpoint =
        lab.endpoint()
            .onConnect(
                session -> {
                  throw new IllegalStateException("secret-detail");
                })
            .build();

    assertThat(raw(serve(endpoint)).upgrade().closing()).isEqualTo("1011 A connect hook failed");
  }

  @Test
  void aDisconnectHookMayBlockWithoutHoldingUpTheServer() throws Exception {
    RpcWsServer server = serve(lab.endpoint().onDisconnect(session -> lab.block()).build());
    raw(server).upgrade().close();
    eventually().until(() -> lab.blocked.get() == 1);

    raw(server).upgrade().assertAlive();
  }

  private RpcEndpoint namedByQuery() {
    return lab.endpoint().sessionId((remote, who) -> remote.query().get("name")).build();
  }

  @Test
  void sessionsAreListedByTheirChosenIdsAndClosed() throws Exception {
    RpcEndpoint endpoint = namedByQuery();
    RpcWsServer server = serve(endpoint);
    RawSocket ada = raw(server);
    ada.handshake("/rpc?name=ada");
    raw(server).handshake("/rpc?name=bob");
    assertThat(endpoint.sessions()).extracting(RpcSession::id).containsOnly("ada", "bob");

    endpoint.session("ada").orElseThrow().close();

    assertThat(ada.closing()).startsWith("1000");
    assertThat(endpoint.sessions()).extracting(RpcSession::id).containsOnly("bob");
  }

  @Test
  void aClientThatIsReplacedStaysAway() throws Exception {
    RpcWsServer server = serve(namedByQuery());
    URI uri = URI.create(server.uri("/rpc") + "?name=ada");
    RpcWsClient older = connect(client(uri));
    RpcWsClient newer = connect(client(uri).retry(0, SOON));

    assertThat(resultOf(older.whenClosed())).contains("4000");
    assertThat(older.state()).isEqualTo(State.CLOSED);
    assertThat(new ConformanceClient(newer).echo("mine")).isEqualTo("mine");
  }

  @Test
  void anOldConnectionIsDrainedAndClosed() throws Exception {
    RpcWsServer.Builder server = server(lab.endpoint().build());
    RawSocket raw =
        raw(start(server.maxConnectionAge(Duration.ofSeconds(1)).closeGrace(Duration.ofSeconds(2))))
            .upgrade();
    raw.sendJson("{'jsonrpc':'2.0','method':'lab.later','id':'early'}");
    CompletableFuture<String> early = lab.nextFuture();
    eventually()
        .until(
            () -> {
              raw.sendJson(RPC_PING);
              return raw.receive().contains("closing");
            });
    early.complete("drained");

    assertThat(raw.receive()).contains("drained");
    assertThat(raw.closing()).startsWith("1001").contains("age");
  }
}
