package io.stubwright.it.mcp;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static java.net.http.HttpRequest.BodyPublishers.noBody;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.it.http.PlainHttp.Reply;
import io.stubwright.it.http.RawSocket;
import io.stubwright.it.servlet.Container;
import io.stubwright.mcp.RpcMcp;
import io.stubwright.netty.RpcNettyServer;
import io.stubwright.servlet.RpcServletHost;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of MCP's HTTP transport, on every host. */
class StreamableHttpTest {
  private static final String FRIEND = "https://friend.example";
  private static final String METADATA = "https://shop.example/.well-known/resource";
  private static final String BOTH = "Accept: application/json, text/event-stream";
  private static final String LEGACY = "MCP-Protocol-Version: 2025-11-25";
  private static final String MODERN = "MCP-Protocol-Version: 2026-07-28";
  private static final String MODERN_META =
      "'io.modelcontextprotocol/protocolVersion':'2026-07-28',"
          + "'io.modelcontextprotocol/clientCapabilities':{}";

  private record Host(URI uri, AutoCloseable server) {}

  @Nested
  class Jdk extends Contract {
    @Override
    Host start(RpcEndpoint tools) {
      RpcHttpServer server =
          RpcHttpServer.builder().allowOrigins(FRIEND).mount("/mcp", tools).start();
      return new Host(server.uri("/mcp"), server);
    }
  }

  @Nested
  class Netty extends Contract {
    @Override
    Host start(RpcEndpoint tools) {
      RpcNettyServer server =
          RpcNettyServer.builder().port(0).allowOrigins(FRIEND).mount("/mcp", tools).start();
      return new Host(server.uri("/mcp"), server);
    }
  }

  @Nested
  class Tomcat extends Contract {
    @Override
    Host start(RpcEndpoint tools) throws Exception {
      return deploy(Container.TOMCAT, tools, RpcServletHost.builder());
    }

    @Test
    void aHostThatDoesTheCorsStillRefusesForeignOrigins() throws Exception {
      Host lax =
          deploy(Container.TOMCAT, workshop.tools(), RpcServletHost.builder().leaveCorsToHost());
      try {
        String[] headers = {"Origin", "https://other.example", "Content-Type", "application/json"};

        assertThat(PlainHttp.post(lax.uri(), request("ping", "{}"), headers).status())
            .isEqualTo(403);
      } finally {
        lax.server().close();
      }
    }
  }

  @Nested
  class Jetty extends Contract {
    @Override
    Host start(RpcEndpoint tools) throws Exception {
      return deploy(Container.JETTY, tools, RpcServletHost.builder());
    }
  }

  private static Host deploy(Container container, RpcEndpoint tools, RpcServletHost.Builder host)
      throws Exception {
    host.allowOrigins(FRIEND).closeGrace(Duration.ofSeconds(1)).mount("/mcp", tools);
    Container.Application deployed = container.start((types, context) -> host.register(context));
    return new Host(deployed.uri("/mcp"), deployed);
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  abstract static class Contract {
    final WorkshopService workshop = new WorkshopService();
    private Host host;

    abstract Host start(RpcEndpoint tools) throws Exception;

    @BeforeAll
    void start() throws Exception {
      Map<String, RpcPrincipal> owners =
          Map.of("a", RpcPrincipal.of("ada"), "b", RpcPrincipal.of("bob"));
      RpcEndpoint endpoint =
          workshop.endpoint().authenticator(RpcAuthenticator.bearer(owners).orAnonymous()).build();
      host =
          start(RpcMcp.builder(endpoint).tools("*").resourceMetadata(URI.create(METADATA)).build());
    }

    @AfterAll
    void stop() throws Exception {
      host.server().close();
    }

    @Test
    void aHandshakeStartsNoSession() throws Exception {
      Reply reply =
          post(
              request("initialize", "{'protocolVersion':'2025-06-18'}"), BOTH, "Mcp-Session-Id: x");

      assertThat(reply.status()).isEqualTo(200);
      assertThat(reply.text()).contains("\"protocolVersion\":\"2025-06-18\"");
      assertThat(reply.response().headers().firstValue("Mcp-Session-Id")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "{'jsonrpc':'2.0','method':'notifications/initialized'}",
          "{'jsonrpc':'2.0','method':'notifications/roots/list_changed'}",
          "{'jsonrpc':'2.0','method':'notifications/cancelled','params':{'requestId':99}}",
          "{'jsonrpc':'2.0','method':'notifications/cancelled'}",
          "{'jsonrpc':'2.0','id':1,'result':{}}"
        })
    void whatNeedsNoReplyIsAccepted(String message) throws Exception {
      Reply reply = post(message, BOTH, LEGACY);

      assertThat(reply.status()).isEqualTo(202);
      assertThat(reply.text()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "DELETE"})
    void onlyPostIsTaken(String method) throws Exception {
      URI withCall = URI.create(host.uri() + "?method=workshop.measure");
      Reply reply = PlainHttp.send(method, withCall, noBody(), "Accept", "text/event-stream");

      assertThat(reply.status()).isEqualTo(405);
      assertThat(reply.header("Allow")).isEqualTo("POST, OPTIONS");
    }

    @ParameterizedTest
    @CsvSource({"application/json, 200", "*/*, 200", "text/event-stream, 406", "text/html, 406"})
    void aCallerMustAcceptJsonAndGetsNoEventsUnasked(String accepted, int status) throws Exception {
      Reply reply = post(call("count", "{'steps':2}", "'progressToken':1"), "Accept: " + accepted);

      assertThat(reply.status()).isEqualTo(status);
      assertThat(reply.header("Content-Type")).isEqualTo("application/json");
    }

    /** A code of 0 stands for a result. */
    @ParameterizedTest
    @CsvSource(
        delimiter = '|',
        quoteCharacter = '`',
        textBlock =
            """
            2025-11-25 | {                                                     | 400 | -32700
            2025-11-25 | [{'jsonrpc':'2.0','id':1,'method':'ping'}]            | 400 | -32600
            2025-11-25 | {'jsonrpc':'2.0','id':null,'method':'ping'}           | 400 | -32600
            2025-11-25 | {'jsonrpc':'2.0','method':'tools/call'}               | 400 | -32600
            2026-07-28 | {'jsonrpc':'2.0','id':1,'result':{}}                  | 400 | -32600
            2025-11-25 | {'jsonrpc':'2.0','id':1,'method':'prompts/list'}      | 200 | -32601
            2025-06-18 | {'jsonrpc':'2.0','id':1,'method':'ping'}              | 200 | 0
            2024-11-05 | {'jsonrpc':'2.0','id':1,'method':'ping'}              | 400 | -32022
            nonsense   | {'jsonrpc':'2.0','method':'notifications/initialized'} | 400 | -32022
            2026-07-28 | {'jsonrpc':'2.0','id':1,'method':'tools/list'}        | 400 | -32602
            2024-11-05 | {'jsonrpc':'2.0','id':1,'method':'initialize','params':{'protocolVersion':'2024-11-05'}} | 200 | 0
            nonsense   | {'jsonrpc':'2.0','id':1,'method':'initialize','params':{'protocolVersion':'2025-11-25'}} | 400 | -32022
            """)
    void aMessageGetsTheStatusOfItsRevision(String version, String message, int status, int code)
        throws Exception {
      assertOutcome(post(message, "MCP-Protocol-Version: " + version), status, code);
    }

    @ParameterizedTest
    @CsvSource(
        textBlock =
            """
            2026-07-28, tools/call, workshop.woods,                    200, 0
            2026-07-28, tools/call, =?base64?d29ya3Nob3Aud29vZHM=?=,   200, 0
                      , tools/call, workshop.woods,                    400, -32020
            2025-11-25, tools/call, workshop.woods,                    400, -32020
            2026-07-28,           , workshop.woods,                    400, -32020
            2026-07-28, Tools/Call, workshop.woods,                    400, -32020
            2026-07-28, tools/call,                                  , 400, -32020
            2026-07-28, tools/call, workshop.saw,                      400, -32020
            2026-07-28, tools/call, =?base64?*?=,                      400, -32020
            """)
    void modernHeadersRepeatTheBody(
        String version, String method, String name, int status, int code) throws Exception {
      Reply reply =
          post(
              call("woods", "{}", MODERN_META),
              version == null ? "X-None: 1" : "MCP-Protocol-Version: " + version,
              method == null ? "X-None: 1" : "mcp-method: " + method,
              name == null ? "X-None: 1" : "Mcp-Name: " + name);

      assertOutcome(reply, status, code);
      assertThat(reply.json().path("id").asInt()).isEqualTo(1);
    }

    @Test
    void aLegacyRequestMayNotLieInThoseHeadersEither() throws Exception {
      assertOutcome(post(call("saw", "{}", ""), LEGACY, "Mcp-Name: workshop.woods"), 400, -32020);
      assertOutcome(
          post(call("saw", "{}", ""), "Mcp-Name: workshop.saw", "Mcp-Name: workshop.woods"),
          400,
          -32020);
    }

    @Test
    void modernErrorsHaveTheirStatuses() throws Exception {
      String meta = "{'_meta':{" + MODERN_META + "}}";
      String list = "Mcp-Method: tools/list";
      Reply future =
          post(
              request("tools/list", meta.replace("2026-07-28", "2099-01-01")),
              "MCP-Protocol-Version: 2099-01-01");

      assertOutcome(future, 400, -32022);
      assertThat(future.json().at("/error/data/supported/0").asString()).isEqualTo("2026-07-28");
      assertOutcome(
          post(request("prompts/list", meta), MODERN, "Mcp-Method: prompts/list"), 404, -32601);
      assertOutcome(
          post(request("tools/list", meta.replace("clientCap", "x")), MODERN, list), 400, -32602);
      assertOutcome(post(call("none", "{}", MODERN_META), modern("none")), 200, -32602);
      assertOutcome(post(call("saw", "{}", MODERN_META), modern("saw")), 200, 0);
    }

    @Test
    void aCallerWhoIsNotLetInIsPointedToTheMetadata() throws Exception {
      String wrong = "Authorization: Bearer wrong";
      for (Reply reply :
          List.of(
              post(call("secret", "{}", "")),
              post(call("secret", "{}", ""), BOTH),
              post(request("ping", "{}"), BOTH, wrong, "MCP-Protocol-Version: nonsense"),
              post("{'jsonrpc':'2.0','method':'notifications/initialized'}", wrong),
              post(cancel(1), wrong))) {
        assertOutcome(reply, 401, -32001);
        assertThat(reply.header("WWW-Authenticate"))
            .isEqualTo("Bearer resource_metadata=\"" + METADATA + "\"");
      }
      assertOutcome(post(call("secret", "{}", ""), "Authorization: Bearer b"), 403, -32003);
      assertOutcome(post(call("secret", "{}", ""), "Authorization: Bearer a"), 200, 0);
    }

    @Test
    void aForeignOrReboundPageIsRefused() throws Exception {
      assertOutcome(post(request("ping", "{}"), "Origin: https://other.example"), 403, -32003);
      try (RawSocket page =
          open(request("ping", "{}"), "Host: rebound.example", "Origin: http://rebound.example")) {
        assertThat(page.readMessage()).startsWith("HTTP/1.1 403");
      }
    }

    @Test
    void aListedPageMaySendTheHeadersAndReadTheChallenge() throws Exception {
      String wanted = "mcp-method,mcp-name,mcp-protocol-version";
      Reply preflight =
          PlainHttp.send(
              "OPTIONS",
              host.uri(),
              noBody(),
              "Origin",
              FRIEND,
              "Access-Control-Request-Method",
              "POST",
              "Access-Control-Request-Headers",
              wanted);
      Reply refused = post(call("secret", "{}", ""), "Origin: " + FRIEND);

      assertThat(preflight.header("Access-Control-Allow-Headers")).isEqualTo(wanted);
      assertThat(refused.header("Access-Control-Expose-Headers"))
          .containsIgnoringCase("WWW-Authenticate");
    }

    @Test
    void progressComesAsEventsAheadOfTheResult() throws Exception {
      Reply reply = post(call("count", "{'steps':2}", "'progressToken':'t'"), BOTH, LEGACY);

      assertThat(reply.header("Content-Type")).startsWith("text/event-stream");
      assertThat(reply.header("X-Accel-Buffering")).isEqualTo("no");
      assertThat(events(reply))
          .hasSize(3)
          .startsWith(report(1), report(2))
          .last()
          .asString()
          .contains("\"id\":1,\"result\"");
    }

    @Test
    void noProgressComesUnasked() throws Exception {
      assertThat(post(call("count", "{'steps':2}", ""), BOTH).text())
          .contains("\"result\"")
          .doesNotContain("progress");
    }

    @Test
    void aCancelReachesItsSendersCallAndNoOthers() throws Exception {
      Future<Reply> ada = hold("of ada", "Authorization: Bearer a");
      Future<Reply> bob = hold("of bob", "Authorization: Bearer b");
      Future<Reply> editor = hold("of the editor", "Authorization: Bearer a", "User-Agent: editor");

      post(cancel(1));
      assertThat(post(cancel(1), "Authorization: Bearer a").status()).isEqualTo(202);

      assertThat(workshop.wasCancelled("of ada")).isTrue();
      assertThat(resultOf(ada).header("Content-Type")).startsWith("text/event-stream");
      assertThat(events(resultOf(ada))).isEmpty();
      assertRunsOn("of bob", bob);
      assertRunsOn("of the editor", editor);
    }

    @Test
    void aCancelThatTwoCallersCouldHaveSentReachesNeither() throws Exception {
      Future<Reply> first = hold("first");
      Future<Reply> second = hold("second");

      post(cancel(1));
      assertRunsOn("first", first);
      // It could be the first caller's, sent just before its answer came.
      post(cancel(1));
      assertRunsOn("second", second);

      Future<Reply> alone = hold("alone");
      post(cancel(1));
      assertThat(workshop.wasCancelled("alone")).isTrue();
      assertThat(events(resultOf(alone))).isEmpty();
    }

    @Test
    void aHangUpReachesAMethodThatReportsNothing() throws Exception {
      String call = call("hold", "{'job':'left','steps':0}", MODERN_META);
      List<String> headers = new ArrayList<>(List.of(modern("hold")));
      headers.addAll(List.of("Host: localhost", BOTH));
      RawSocket caller = open(call, headers.toArray(String[]::new));
      eventually().until(() -> workshop.holding.containsKey("left"));

      caller.close();

      assertThat(workshop.wasCancelled("left")).isTrue();
    }

    /** Starts a call with the id 1, and waits until it runs. */
    private Future<Reply> hold(String job, String... headers) {
      String call = call("hold", "{'job':'" + job + "','steps':0}", "");
      String[] all = Stream.concat(Stream.of(BOTH), Stream.of(headers)).toArray(String[]::new);
      FutureTask<Reply> reply = new FutureTask<>(() -> post(call, all));
      new Thread(reply).start();
      eventually().until(() -> workshop.holding.containsKey(job));
      return reply;
    }

    private void assertRunsOn(String job, Future<Reply> reply) throws Exception {
      workshop.release(job);

      assertThat(workshop.wasCancelled(job)).as(job).isFalse();
      assertThat(resultOf(reply).text()).contains("\"result\"");
    }

    private Reply post(String message, String... headerLines) throws Exception {
      String[] headers =
          Stream.of(headerLines)
              .flatMap(line -> Stream.of(line.split(": ", 2)))
              .toArray(String[]::new);
      return PlainHttp.post(host.uri(), json(message), headers);
    }

    private RawSocket open(String message, String... headerLines) throws Exception {
      RawSocket socket = new RawSocket(host.uri());
      String line = "POST " + host.uri().getPath() + " HTTP/1.1";
      socket.write(RawSocket.head(line, message.length(), headerLines) + message);
      return socket;
    }
  }

  private static void assertOutcome(Reply reply, int status, int code) {
    assertThat(reply.status()).as(reply.text()).isEqualTo(status);
    assertThat(reply.json().at("/error/code").asInt(0)).as(reply.text()).isEqualTo(code);
    assertThat(reply.json().has("result")).isEqualTo(code == 0);
  }

  private static List<String> events(Reply reply) {
    return reply.text().lines().filter(line -> line.startsWith("data: ")).toList();
  }

  private static String report(int step) {
    return json(
        "data: {'jsonrpc':'2.0','method':'notifications/progress','params':{'progressToken':'t','progress':%d,'total':2,'message':'Step %d'}}"
            .formatted(step, step));
  }

  private static String[] modern(String tool) {
    return new String[] {MODERN, "Mcp-Method: tools/call", "Mcp-Name: workshop." + tool};
  }

  private static String call(String tool, String arguments, String meta) {
    return request(
        "tools/call",
        "{'name':'workshop.%s','arguments':%s,'_meta':{%s}}".formatted(tool, arguments, meta));
  }

  private static String cancel(int id) {
    return "{'jsonrpc':'2.0','method':'notifications/cancelled','params':{'requestId':" + id + "}}";
  }

  private static String request(String method, String params) {
    return PlainHttp.call(method, json(params));
  }

  private static String json(String text) {
    return text.replace('\'', '"');
  }
}
