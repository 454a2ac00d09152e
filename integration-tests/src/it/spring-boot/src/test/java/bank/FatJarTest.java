package bank;

import static bank.RunningJar.basic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import bank.Probes.Seen;
import io.stubwright.RpcBatch;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.ws.RpcWsClient;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One process serves all tests, and the last one ends it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FatJarTest {
  private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
  private static final String NOW = call("probe.now");
  private static RunningJar app;

  @BeforeAll
  static void start() throws IOException {
    app = new RunningJar();
    app.awaitLog("Started Application");
  }

  @AfterEach
  void closeClients() throws Exception {
    app.closeClients();
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @Test
  void runsOnTheVersionAndServerThatWereAskedFor() throws IOException {
    assertThat(app.log())
        .contains("(v" + System.getProperty("boot.version") + ")")
        .containsIgnoringCase(System.getProperty("server") + " started on port")
        .doesNotContain("jackson-annotations");
  }

  @ParameterizedTest
  @CsvSource({"http, a", "ws, b"})
  void aTransactionCommitsOrRollsBack(String scheme, String id) throws Exception {
    Accounts accounts = new AccountsClient(app.as("ada", scheme));

    accounts.withdraw(id, 30);
    assertThatThrownBy(() -> accounts.withdraw(id, 500)).isInstanceOf(NotEnoughMoney.class);

    assertThat(accounts.balance(id)).isEqualTo(70);
    assertThat(accounts.ids()).containsExactly("a", "b", "c", "d", "e");
  }

  @Test
  void theWarningsNameTheMethodsThatGoWrong() throws IOException {
    Accounts accounts = new AccountsClient(app.as("ada", "http"));

    assertThatThrownBy(() -> accounts.withdrawCarelessly("c", 500))
        .isInstanceOf(NotEnoughMoney.class);

    assertThat(accounts.balance("c")).isEqualTo(-400);
    assertThat(app.log().lines().filter(line -> line.contains("is transactional")))
        .satisfiesExactly(
            line -> assertThat(line).contains("WARN", "Bank.idsCarelessly", "returns a Stream"),
            line -> assertThat(line).contains("Bank.withdrawCarelessly", "NotEnoughMoney.class"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"http", "ws"})
  void denialsHaveTheirCodes(String scheme) {
    RpcTransport stranger = app.client(scheme);
    RpcTransport ada = app.as("ada", scheme);
    RpcTransport root = app.as("root", scheme);

    assertRefused(new AccountsClient(stranger)::audit, -32001);
    assertRefused(new AccountsClient(ada)::audit, -32003);
    assertThat(new AccountsClient(root).audit()).isEqualTo("audited by root");
    assertRefused(new Probes_ContextClient(stranger)::ruled, -32001);
    assertRefused(new Probes_ContextClient(ada)::ruled, -32003);
    assertThat(new Probes_ContextClient(root).ruled()).isEqualTo("passed");
  }

  @Test
  void springsFiltersComeFirst() throws Exception {
    assertThat(app.send("POST", "/rpc", NOW, "Authorization", basic("nobody")).statusCode())
        .isEqualTo(401);
    assertThat(app.handshake("/web/rpc")).isEqualTo(401);
  }

  @ParameterizedTest
  @CsvSource({"http, t1", "ws, none"})
  void theContextFollowsCallsBatchesAndStreams(String scheme, String visit) {
    RpcTransport transport =
        app.client(
            scheme, "Authorization", basic("ada"), "Accept-Language", "fr-CH", "X-Trace", "t1");
    Probes_ContextClient probe = new Probes_ContextClient(transport);
    Seen ada = new Seen("ada", "ada", "fr-CH", "t1", visit);
    RpcBatch batch = transport.batch();
    probe.in(batch).later();
    CompletableFuture<Seen> loggedOut = probe.in(batch).logOut();
    CompletableFuture<Seen> last = probe.in(batch).now();
    batch.send();

    assertThat(loggedOut.join().user()).isEqualTo("none");
    assertThat(last.join()).isEqualTo(ada);
    assertThat(probe.now()).isEqualTo(ada);
    assertThat(probe.thrice()).containsExactly(ada, ada, ada);
  }

  @ParameterizedTest
  @ValueSource(strings = {"http", "ws"})
  void nothingLeaksBetweenCallers(String scheme) {
    var ada =
        new Probes_ContextClient(app.client(scheme, "Authorization", basic("ada"), "X-Trace", "t"));
    var stranger = new Probes_ContextClient(app.client(scheme, "Accept-Language", "de"));
    List<CompletableFuture<Seen>> hers = new ArrayList<>();
    List<CompletableFuture<Seen>> theirs = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      hers.add(ada.async().now());
      theirs.add(stranger.async().now());
    }

    assertThat(hers).map(seen -> seen.join().user()).containsOnly("ada");
    assertThat(theirs)
        .map(CompletableFuture::join)
        .containsOnly(new Seen("none", "anonymousUser", "de", "none", "none"));
  }

  @Test
  void aSessionNeedsItsCsrfTokenAndKeepsItsUser() throws Exception {
    String cookie = logIn();
    String token = app.get("/web/csrf", "Cookie", cookie).body();
    String[] headers = {"Cookie", cookie, "X-CSRF-TOKEN", token};

    assertThat(app.send("POST", "/web/rpc", NOW, "Cookie", cookie).statusCode()).isEqualTo(403);
    assertThat(app.send("POST", "/web/rpc", call("probe.logOut"), headers).body())
        .contains("\"user\":\"none\"");
    assertThat(app.send("POST", "/web/rpc", NOW, headers).body()).contains("\"user\":\"ada\"");
  }

  @Test
  void mvcsCorsMappingsApply() throws Exception {
    String origin = "https://app.example.com";

    assertThat(preflight("/rpc", origin).headers().allValues(ALLOW_ORIGIN)).containsExactly(origin);
    assertThat(app.send("POST", "/rpc", NOW, "Origin", origin))
        .satisfies(reply -> assertThat(reply.body()).contains("result"))
        .satisfies(
            reply -> assertThat(reply.headers().allValues(ALLOW_ORIGIN)).containsExactly(origin));
    assertThat(preflight("/rpc", "https://other.example").statusCode()).isEqualTo(403);
    assertThat(app.handshake("/rpc", "Origin", origin)).isEqualTo(101);
    assertThat(app.handshake("/rpc", "Origin", origin, "Cookie", "a=b")).isEqualTo(403);
  }

  @Test
  void soDoesSpringSecuritysCors() throws Exception {
    String origin = "https://friend.example";
    String cookie = logIn();
    String token = app.get("/web/csrf", "Cookie", cookie).body();
    HttpResponse<String> reply =
        app.send(
            "POST", "/web/rpc", NOW, "Origin", origin, "Cookie", cookie, "X-CSRF-TOKEN", token);

    assertThat(preflight("/web/rpc", origin).headers().allValues(ALLOW_ORIGIN))
        .containsExactly(origin);
    assertThat(reply.body()).contains("result");
    assertThat(reply.headers().allValues(ALLOW_ORIGIN)).containsExactly(origin);
    assertThat(app.handshake("/web/rpc", "Origin", origin, "Cookie", cookie)).isEqualTo(101);
    assertThat(app.handshake("/web/rpc", "Origin", "https://other.example", "Cookie", cookie))
        .isEqualTo(403);
  }

  @Test
  void aWebSocketTakesLargeMessagesAndTopics() throws Exception {
    BlockingQueue<String> headlines = new LinkedBlockingQueue<>();
    RpcWsClient socket =
        app.closeLater(
            RpcWsClient.builder(app.uri("ws", "/rpc"))
                .header("Authorization", basic("ada"))
                .endpoint(
                    RpcEndpoint.builder().add(new Probes_NewsDispatcher(headlines::add)).build())
                .connect());
    socket.subscribe("news");

    new Probes_ActionsClient(app.client("http")).announce("Rates fall");

    assertThat(headlines.take()).isEqualTo("Rates fall");
    assertThat(new Probes_ActionsClient(socket).length("x".repeat(200_000))).isEqualTo(200_000);
  }

  @Test
  void anInjectedInterfaceIsTheClientAndNotTheController() {
    assertThat(new Probes_ActionsClient(app.as("ada", "http")).auditThroughClient())
        .isEqualTo("audited by root");
  }

  @Test
  void propertiesSetLimitsAndTheExplorer() throws Exception {
    String six = "[" + String.join(",", Collections.nCopies(6, NOW)) + "]";

    assertThat(app.send("POST", "/rpc", six).body()).contains("-32600");
    assertThat(app.get("/explorer").body()).containsIgnoringCase("<html");
    assertThat(app.get("/explorer/openrpc.json").body()).contains("account.withdraw");
  }

  @Test
  void theExplorerKeepsTheDocumentOfAGuardedPathFromStrangers() throws Exception {
    String document = "/explorer/openrpc.json?endpoint=/web/rpc";

    assertThat(app.get(document).statusCode()).isEqualTo(401);
    assertThat(app.get(document, "Authorization", basic("ada")).body()).contains("account.audit");
  }

  @Test
  void actuatorHasHealthAndMetrics() throws Exception {
    new Probes_ActionsClient(app.client("http")).auditThroughClient();

    assertThat(app.get("/actuator/health/stubwright").body())
        .contains("\"status\":\"UP\"", "/web/rpc", "connections");
    assertThat(app.get("/actuator/metrics/jsonrpc.server.calls").body()).contains("account.audit");
    assertThat(app.get("/actuator/metrics/jsonrpc.client.calls").body()).contains("self");
  }

  /** The last test holds that Spring Security has logged no refused dispatch for this. */
  @Test
  void aHangUpEndsAStreamBehindALogIn() throws Exception {
    Probes_ActionsClient probe = new Probes_ActionsClient(app.client("http"));
    String cookie = logIn();
    String token = app.get("/web/csrf", "Cookie", cookie).body();
    try (RpcHttpClient http =
        RpcHttpClient.builder(app.uri("http", "/web/rpc"))
            .header("Cookie", cookie)
            .header("X-CSRF-TOKEN", token)
            .build()) {
      consume(new Probes_ActionsClient(http).idle());
      await().until(() -> probe.idleStreams() == 1);
    }

    await().atMost(Duration.ofSeconds(30)).until(() -> probe.idleStreams() == 0);
  }

  /** Tomcat has five threads here. */
  @Test
  @Order(Integer.MAX_VALUE)
  void sigtermFinishesCallsAndDoesNotWaitForStreamsOrSockets() throws Exception {
    Probes_ActionsClient http = new Probes_ActionsClient(app.as("ada", "http"));
    Probes_ActionsClient socket = new Probes_ActionsClient(app.as("ada", "ws"));
    List<CompletableFuture<?>> streams = new ArrayList<>(List.of(consume(socket.idle())));
    for (int i = 0; i < 8; i++) {
      streams.add(consume(http.idle()));
    }
    await().atMost(Duration.ofSeconds(30)).until(() -> http.idleStreams() == 9);
    List<CompletableFuture<String>> calls = List.of(http.slow(), socket.slow());
    await().until(() -> app.log().split("The slow call has begun").length == 3);

    app.process.destroy();

    assertThat(calls).map(CompletableFuture::join).containsOnly("finished");
    assertThat(app.process.waitFor(25, TimeUnit.SECONDS)).isTrue();
    await().until(() -> streams.stream().allMatch(CompletableFuture::isDone));
    assertThat(app.log()).contains("Graceful shutdown complete").doesNotContain("\tat ", " ERROR ");
  }

  private static CompletableFuture<?> consume(Flow.Publisher<String> stream) {
    CompletableFuture<?> ended = new CompletableFuture<>();
    stream.subscribe(
        new Flow.Subscriber<>() {
          @Override
          public void onSubscribe(Flow.Subscription subscription) {
            subscription.request(Long.MAX_VALUE);
          }

          @Override
          public void onNext(String item) {}

          @Override
          public void onError(Throwable failure) {
            ended.complete(null);
          }

          @Override
          public void onComplete() {
            ended.complete(null);
          }
        });
    return ended;
  }

  private static String logIn() throws Exception {
    HttpResponse<String> reply = app.get("/web/csrf", "Authorization", basic("ada"));
    return reply.headers().firstValue("Set-Cookie").orElseThrow().split(";")[0];
  }

  private static HttpResponse<String> preflight(String path, String origin) throws Exception {
    return app.send("OPTIONS", path, "", "Origin", origin, "Access-Control-Request-Method", "POST");
  }

  private static String call(String method) {
    return "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"" + method + "\"}";
  }

  private static void assertRefused(Runnable call, int code) {
    assertThatThrownBy(call::run)
        .isInstanceOfSatisfying(
            RpcException.class, error -> assertThat(error.code()).isEqualTo(code));
  }
}
