package io.stubwright.it.engine;

import static io.stubwright.RpcDialect.ETHEREUM;
import static io.stubwright.RpcDialect.JSON_RPC_1;
import static io.stubwright.RpcDialect.LSP;
import static io.stubwright.RpcDialect.MCP;
import static io.stubwright.RpcDialect.PLAIN;
import static io.stubwright.RpcDialect.STUBWRIGHT;
import static io.stubwright.it.contract.Waits.failureOf;
import static io.stubwright.it.contract.Waits.resultOf;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcBatch;
import io.stubwright.RpcChannel;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTimeoutException;
import io.stubwright.it.contract.Chain;
import io.stubwright.it.contract.ChainClient;
import io.stubwright.it.contract.Chain_EditorClient;
import io.stubwright.it.contract.Chain_WindowDispatcher;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What a client sends on a connection in each dialect, to a server that is not ours. */
class DialectClientTest {
  private ScriptedPeer peer;
  private ChainClient.Async chain;
  private Chain_EditorClient editor;

  @AfterEach
  void disconnect() {
    if (peer != null) {
      peer.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"PLAIN", "LSP", "MCP", "ETHEREUM", "JSON_RPC_1"})
  void positionsFollowTheDialect(String dialect) throws Exception {
    connect(Chain.PRESETS.get(dialect));

    assertSent(chain.balance("a", "7", null), "['a','7']");
    assertSent(chain.balance("a", null, null), "['a']");
    assertSent(chain.balance("a", null, "n"), "['a',null,'n']");
    assertSent(chain.store("k", json("null")), "['k',null]");
    assertSent(chain.join(null, "a", "b"), "[null,'a','b']");
    assertSent(chain.join(null), "[]");
    assertSent(chain.rows(new int[] {1}, new int[] {}), "[[1],[]]");
    assertSent(peer.channel.call("untyped", json("['a',null]")), "['a',null]");
  }

  @Test
  void theDefaultFillsEveryPosition() throws Exception {
    connect(STUBWRIGHT);

    assertSent(chain.balance("a", "7", null), "['a','7',null]");
    assertSent(chain.join("+", "a", "b"), "['+',['a','b']]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chain.balance("a", null, null))
        .withMessageContaining("must not be null");
  }

  @Test
  void oneConventionCanBeChanged() throws Exception {
    connect(ETHEREUM.toBuilder().omitsTrailingNulls(false).build());

    assertSent(chain.balance("a", null, null), "['a',null,null]");
    assertSent(chain.touch(), "[]");
  }

  @ParameterizedTest
  @CsvSource({"STUBWRIGHT,''", "PLAIN,''", "LSP,''", "MCP,''", "ETHEREUM,[]", "JSON_RPC_1,[]"})
  void noParameters(String dialect, String params) throws Exception {
    connect(Chain.PRESETS.get(dialect));

    assertSent(chain.touch(), params);
  }

  @Test
  void nullMembersOfArgumentsAreLeftOut() throws Exception {
    connect(LSP);

    assertSent(
        editor.async().echo(Chain.Item.BARE),
        "{'item':{'process':null,'size':null,'extra':{'k':null}}}");
  }

  @Test
  void version1CallsByPositionAndReadsItsReplies() throws Exception {
    connect(JSON_RPC_1);
    CompletableFuture<String> found = editor.async().find(null, "x", null);
    assertThat(next()).isEqualTo(json("{'id':1,'method':'find','params':[null,'x']}"));
    CompletableFuture<Void> refused = chain.touch();
    next();
    resultOf(chain.mined(4, null));
    assertThat(next()).isEqualTo(json("{'id':null,'method':'mined','params':[4]}"));
    peer.sendJson("{'id':1,'result':'here','error':null}");
    peer.sendJson("{'id':2,'result':null,'error':'No such thing'}");

    assertThat(resultOf(found)).isEqualTo("here");
    assertThat(failureOf(refused)).isInstanceOf(RpcException.class).hasMessage("No such thing");
  }

  @Test
  void envelopeMembersGoWithEveryCallAndAreNotPrinted() throws Exception {
    RpcDialect zabbix =
        PLAIN.toBuilder()
            .envelopeMember("auth", "s\"ecret")
            .envelopeMember("v", json("{'n':2}"))
            .build();
    connect(zabbix);
    RpcBatch batch = peer.channel.batch();
    var unused = new ChainClient(peer.channel).in(batch).touch();
    unused = new ChainClient(peer.channel).in(batch).mined(1, null);
    batch.send();

    assertThat(next())
        .hasSize(2)
        .allSatisfy(
            call ->
                assertThat(Map.of("auth", call.path("auth"), "v", call.path("v")))
                    .isEqualTo(Map.of("auth", json("'s\\\"ecret'"), "v", json("{'n':2}"))));
    assertThat(zabbix.toString()).contains("auth").doesNotContain("ecret");
    assertThat(zabbix)
        .isEqualTo(zabbix.toBuilder().build())
        .isNotEqualTo(zabbix.toBuilder().envelopeMember("auth", "other").build());
  }

  @Test
  void aSettingThatCannotWorkIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLAIN.toBuilder().envelopeMember("id", "x"))
        .withMessageContaining("belongs to the protocol");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLAIN.toBuilder().noReplyStatus(500).build())
        .withMessageContaining("noReplyStatus");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLAIN.toBuilder().maxBatch(0).build())
        .withMessageContaining("maxBatch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      STUBWRIGHT | $/cancelRequest         | {'id':1}
      LSP        | $/cancelRequest         | {'id':1}
      MCP        | notifications/cancelled | {'requestId':1}
      PLAIN      |                         |
      ETHEREUM   |                         |
      JSON_RPC_1 |                         |
      """)
  void cancelsFollowTheDialect(String dialect, String method, String params) throws Exception {
    connect(Chain.PRESETS.get(dialect));
    CompletableFuture<String> call = editor.never();
    next();
    call.cancel(true);
    if (method != null) {
      assertThat(next()).isEqualTo(json(notification(method, params)));
    }
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':'late'}");
    var unused = chain.touch();

    assertThat(next().path("method").asString()).isEqualTo("touch");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PLAIN", "LSP", "MCP", "ETHEREUM", "JSON_RPC_1"})
  void aStreamSendsNoWindowCreditOrTraceAndTakesOneArray(String dialect) throws Exception {
    connect(Chain.PRESETS.get(dialect));
    Stream<Integer> items = editor.count(200);
    assertThat(next().propertyNames()).isSubsetOf("jsonrpc", "id", "method", "params");
    List<Integer> all = IntStream.range(0, 200).boxed().toList();
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':" + all + "}");

    assertThat(items).containsExactlyElementsOf(all);
    assertThat(peer.unreadBytes).hasValue(0);
  }

  @Test
  void theDefaultSendsThem() throws Exception {
    connect(STUBWRIGHT);
    editor.count(1);

    assertThat(next().propertyNames()).contains("window", "traceparent");
  }

  @Test
  void aStreamThatComesAsOneArrayIsTimedAsAnyCall() {
    RpcLimits hasty = RpcLimits.builder().callTimeout(Duration.ofMillis(20)).build();
    peer = new ScriptedPeer(channel -> channel.dialect(ETHEREUM).limits(hasty));

    assertThatThrownBy(() -> new Chain_EditorClient(peer.channel).count(1).toList())
        .isInstanceOf(RpcTimeoutException.class);
  }

  @Test
  void lspTakesItsOwnPartialResultsAndNoOtherProgress() throws Exception {
    connect(LSP);
    Stream<Integer> items = editor.count(5);
    JsonNode token = next().at("/params/partialResultToken");
    List<Integer> chunk = IntStream.range(0, 20_000).boxed().toList();
    peer.sendJson(notification("$/progress", "{'token':1,'value':{'kind':'begin'}}"));
    peer.sendJson(notification("$/progress", "{'token':" + token + ",'value':" + chunk + "}"));
    peer.sendJson(notification("$/progress", "{'token':" + token + ",'value':[]}"));
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':[20000]}");

    assertThat(items.toList()).isEqualTo(IntStream.rangeClosed(0, 20_000).boxed().toList());
    assertThat(peer.unreadBytes).hasValue(0);
  }

  @Test
  void underLspOtherProgressReachesADeclaredMethod() throws Exception {
    List<JsonNode> tokens = new CopyOnWriteArrayList<>();
    RpcEndpoint window =
        RpcEndpoint.builder()
            .add(new Chain_WindowDispatcher((token, value) -> tokens.add(token)))
            .dialect(LSP)
            .build();
    peer = new ScriptedPeer(window);
    Stream<Integer> items = new Chain_EditorClient(peer.channel).count(1);
    JsonNode token = next().at("/params/partialResultToken");
    peer.sendJson(notification("$/progress", "{'token':" + token + ",'value':[0]}"));
    peer.sendJson(notification("$/progress", "{'token':1,'value':{'kind':'end'}}"));
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':[]}");

    assertThat(items).containsExactly(0);
    assertThat(tokens).containsExactly(json("1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"PLAIN", "MCP", "ETHEREUM"})
  void noItemIsLostToAServerThatStreamsUnasked(String dialect) {
    RpcEndpoint server = new Chain.Service().in(STUBWRIGHT).build();
    try (RpcChannel channel =
        RpcChannel.inProcess(
            server,
            RpcEndpoint.builder().build(),
            RpcHeaders.empty(),
            Chain.PRESETS.get(dialect))) {
      assertThat(new Chain_EditorClient(channel).count(3)).containsExactly(0, 1, 2);
    }
  }

  @Test
  void underLspItemsInTheDefaultFormAreAnErrorAndWorkDoneProgressIsNone() throws Exception {
    connect(LSP);
    Stream<Integer> lost = editor.count(1);
    Stream<Integer> empty = editor.count(0);
    peer.sendJson(notification("$/progress", "{'token':1,'value':0}"));
    peer.sendJson(notification("$/progress", "{'token':2,'value':{'title':'','kind':'begin'}}"));
    peer.sendJson(
        "[{'jsonrpc':'2.0','id':1,'result':null},{'jsonrpc':'2.0','id':2,'result':null}]");

    assertThatThrownBy(lost::toList).hasMessageContaining("Give both sides the same dialect");
    assertThat(empty).isEmpty();
  }

  @Test
  void aDeclaredProgressMethodTakesNoItemOfAStream() throws Exception {
    RpcEndpoint window =
        RpcEndpoint.builder()
            .add(new Chain_WindowDispatcher((token, value) -> {}))
            .dialect(PLAIN)
            .build();
    peer = new ScriptedPeer(window);
    Stream<Integer> items = new Chain_EditorClient(peer.channel).count(1);
    peer.sendJson(notification("$/progress", "{'token':1,'value':0}"));
    peer.sendJson("{'jsonrpc':'2.0','id':1,'result':null}");

    assertThat(items).containsExactly(0);
  }

  @ParameterizedTest
  @CsvSource({
    "STUBWRIGHT, $/cancelRequest",
    "STUBWRIGHT, $/progress",
    "MCP, notifications/cancelled"
  })
  void aGatewayCannotPassOnANameThatTheDialectKeeps(String dialect, String name) throws Exception {
    connect(Chain.PRESETS.get(dialect));

    assertThat(failureOf(peer.channel.notify(name, json("{'id':1,'requestId':1}"))))
        .hasMessageContaining("keeps the name");
    assertThat(peer.unreadBytes).hasValue(0);
  }

  @Test
  void aClientsOwnEndpointFollowsTheClient() throws Exception {
    RpcEndpoint callbacks = new Chain.Service().in(STUBWRIGHT).build();
    peer = new ScriptedPeer(channel -> channel.endpoint(callbacks).dialect(MCP));
    peer.sendJson(request("touch", "{'_meta':{}}"));

    assertThat(next().path("result")).isEqualTo(json("{}"));
    assertThat(handle(callbacks, request("touch", "{'_meta':{}}")).has("error")).isTrue();
  }

  private void connect(RpcDialect dialect) {
    peer =
        new ScriptedPeer(
            channel ->
                channel
                    .dialect(dialect)
                    .interceptor(
                        (call, next) -> {
                          call.setHeader("traceparent", "00-1-2-01");
                          return next.proceed();
                        }));
    chain = new ChainClient(peer.channel).async();
    editor = new Chain_EditorClient(peer.channel);
  }

  private JsonNode next() throws InterruptedException {
    return json(peer.receive());
  }

  private void assertSent(CompletableFuture<?> call, String params) throws InterruptedException {
    assertThat(next().path("params")).isEqualTo(json(params));
    assertThat(call).isNotDone();
  }
}
