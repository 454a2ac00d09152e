package io.stubwright.it.engine;

import static io.stubwright.RpcDialect.ETHEREUM;
import static io.stubwright.RpcDialect.JSON_RPC_1;
import static io.stubwright.RpcDialect.LSP;
import static io.stubwright.RpcDialect.MCP;
import static io.stubwright.RpcDialect.PLAIN;
import static io.stubwright.RpcDialect.STUBWRIGHT;
import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcChannel;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcHub;
import io.stubwright.RpcLimits;
import io.stubwright.it.contract.Chain;
import io.stubwright.it.contract.ChainClient;
import io.stubwright.it.contract.Chain_FeedClient;
import io.stubwright.it.contract.Chain_FeedDispatcher;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What a server answers in each dialect, to a caller that is not ours. */
class DialectServerTest {
  private final Chain.Service service = new Chain.Service();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      balance | {'address':'a','_meta':{'x':[1]}} | _meta is not a parameter  | a@latest,null
      touch   | {'_meta':{}}                      | _meta is not a parameter  | null
      balance | {'address':'a','address':'b'}     | address is given twice    | address is given twice
      balance | ['a',null,'n']                    | block must not be null    | a@latest,n
      balance | {'address':'a','block':null}      | block must not be null    | block must not be null
      balance | [null]                            | address must not be null  | address must not be null
      balance | ['a','b','c','d']                 | is one too many           | is one too many
      store   | ['k',null]                        | k=null                    | k=null
      join    | ['+','a','b']                     | words must be an array    | 2:a+b
      join    | ['+',['a','b']]                   | 2:a+b                     | 2:a+b
      join    | ['+',['a'],'b']                   | is one too many           | words[0] must be a string
      join    | {'words':['a','b']}               | 2:a-b                     | 2:a-b
      join    | ['+']                             | words is required         | 0:
      join    | []                                | words is required         | 0:
      join    | null                              | words is required         | 0:
      join    | [null,'a','b']                    | glue must not be null     | 2:a-b
      join    | ['+','a',3]                       | words must be an array    | words[1] must be a string
      rows    | [[1,2]]                           | rows[0] must be an array  | 1
      """)
  void parametersAreRead(String method, String params, String byDefault, String byTheOthers) {
    Chain.PRESETS.forEach(
        (name, dialect) -> {
          JsonNode reply = handle(service.in(dialect).build(), request(method, params));
          String expected = dialect.equals(STUBWRIGHT) ? byDefault : byTheOthers;
          if (reply.has("error")) {
            assertThat(reply.at("/error/message").asString())
                .as(name)
                .containsSubsequence("Invalid params", expected);
          } else {
            assertThat(reply.path("result").toString().replace("\"", "").replace("{}", "null"))
                .as(name)
                .isEqualTo(expected);
          }
        });
  }

  @Test
  void oneCallOfABatchDoesNotLendItsOptionalPositionsToTheNext() {
    JsonNode replies =
        handle(
            service.in(PLAIN).build(),
            Wire.batch(request("balance", "['a',null]"), request("store", "['k',null]")));

    assertThat(replies.findValuesAsString("result")).containsExactly("a@latest,null", "k=null");
  }

  @ParameterizedTest
  @CsvSource({
    "STUBWRIGHT,false",
    "PLAIN,false",
    "LSP,true",
    "MCP,true",
    "ETHEREUM,false",
    "JSON_RPC_1,false"
  })
  void aNullMemberIsLeftOutOnlyWhereAbsenceMeansTheSame(String dialect, boolean omits) {
    RpcEndpoint endpoint = service.in(Chain.PRESETS.get(dialect)).build();
    String kept = "'process':null,'size':null,'extra':{'k':null}}";
    JsonNode item = json(omits ? "{" + kept : "{'label':null,'detail':null,'sort':null," + kept);

    assertThat(handle(endpoint, request("echo", "[{" + kept + "]")).path("result")).isEqualTo(item);
    assertThat(handle(endpoint, request("items", "[]")).at("/result/0")).isEqualTo(item);
    assertThat(handle(endpoint, request("refuse", "[]")).at("/error/data"))
        .isEqualTo(json(omits ? "{}" : "{'why':null}"));
  }

  @Test
  void voidIsAnEmptyObjectUnderMcpAndTheDocumentSaysSo() {
    Chain.PRESETS.forEach(
        (name, dialect) -> {
          RpcEndpoint endpoint = service.in(dialect).build();
          boolean isMcp = dialect.equals(MCP);

          assertThat(handle(endpoint, request("touch", "[]")).path("result"))
              .isEqualTo(json(isMcp ? "{}" : "null"));
          assertThat(resultSchema(endpoint, "touch").path("type").asString())
              .isEqualTo(isMcp ? "object" : "null");
        });
  }

  @Test
  void theDocumentSaysHowAStreamComesOnAConnection() {
    assertThat(streamText(STUBWRIGHT)).contains("On a connection", "$/progress", "result is null");
    assertThat(streamText(PLAIN)).contains("carries window");
    assertThat(streamText(LSP)).contains("partialResultToken");
    assertThat(streamText(ETHEREUM)).doesNotContain("connection");
    assertThat(streamText(MCP)).doesNotContain("$/progress");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PLAIN", "LSP", "MCP", "ETHEREUM", "JSON_RPC_1"})
  void aStreamOnAConnectionIsOneArray(String dialect) throws Exception {
    try (ScriptedPeer peer = peer(Chain.PRESETS.get(dialect))) {
      peer.sendJson(request("count", "{'to':3}"));
      assertThat(json(peer.receive())).isEqualTo(json("{'jsonrpc':'2.0','id':1,'result':[0,1,2]}"));

      if (!dialect.equals("PLAIN")) {
        peer.sendJson("{'jsonrpc':'2.0','id':2,'method':'count','params':[2],'window':'theirs'}");
        assertThat(json(peer.receive()).path("result")).isEqualTo(json("[0,1]"));
      }
    }
  }

  @Test
  void plainStreamsToACallerThatSendsAWindow() throws Exception {
    try (ScriptedPeer peer = peer(PLAIN)) {
      peer.sendJson("{'jsonrpc':'2.0','id':1,'method':'count','params':[2],'window':1}");
      assertThat(json(peer.receive()).path("params")).isEqualTo(json("{'token':1,'value':0}"));
      peer.sendJson(notification("$/credit", "{'id':1,'n':5}"));

      assertThat(json(peer.receive()).path("params")).isEqualTo(json("{'token':1,'value':1}"));
      assertThat(json(peer.receive()).path("result").isNull()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"'abc'", "9"})
  void lspSendsPartialResultsForAToken(String token) throws Exception {
    try (ScriptedPeer peer = peer(LSP.toBuilder().skipsUnknownParams(false).build())) {
      peer.sendJson(request("count", "{'to':2,'partialResultToken':" + token + "}"));

      for (int item = 0; item < 2; item++) {
        assertThat(json(peer.receive()))
            .isEqualTo(
                json(notification("$/progress", "{'token':" + token + ",'value':[" + item + "]}")));
      }
      assertThat(json(peer.receive()).path("result")).isEqualTo(json("[]"));
    }
  }

  @Test
  void aSubscriptionsKindComesBeforeItsSpreadVarargs() {
    Chain.Feed feed = topics -> Stream.of(String.join("+", topics));
    RpcEndpoint node =
        RpcEndpoint.builder().add(new Chain_FeedDispatcher(feed)).dialect(ETHEREUM).build();
    try (RpcChannel channel =
            RpcChannel.inProcess(
                node, RpcEndpoint.builder().build(), RpcHeaders.empty(), ETHEREUM);
        Stream<String> logs = new Chain_FeedClient(channel).logs("a", "b")) {
      assertThat(logs.findFirst()).contains("a+b");
    }
  }

  @Test
  void anArrayThatPassesTheSizeLimitIsRefused() throws Exception {
    RpcLimits small = RpcLimits.builder().maxMessageSize(1000).build();
    try (ScriptedPeer peer = new ScriptedPeer(service.in(ETHEREUM).limits(small).build())) {
      peer.sendJson(request("count", "[2000000000]"));

      assertThat(json(peer.receive()).at("/error/message").asString())
          .endsWith("1000 bytes as one array");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"STUBWRIGHT", "PLAIN", "LSP", "ETHEREUM", "JSON_RPC_1"})
  void cancelRequestIsObeyedAndAnswered(String dialect) throws Exception {
    try (ScriptedPeer peer = peer(Chain.PRESETS.get(dialect))) {
      peer.sendJson(request("never", "[]"));
      peer.sendJson(notification("$/cancelRequest", "{'id':1}"));

      assertThat(json(peer.receive()).at("/error/code").asInt()).isEqualTo(RpcException.CANCELLED);
    }
  }

  @Test
  void mcpsCancelReachesTheMethodAndIsNotAnswered() throws Exception {
    try (ScriptedPeer peer = peer(MCP)) {
      peer.sendJson(request("never", "[]"));
      CompletableFuture<String> work = service.begun.poll(30, TimeUnit.SECONDS);
      peer.sendJson(notification("notifications/cancelled", "{'requestId':1,'reason':'late'}"));
      eventually().until(work::isCancelled);
      peer.channel.close();

      assertThat(peer.unreadBytes).hasValue(0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'id':1,'method':'store','params':['k',2]}                 | {'id':1,'result':'k=2','error':null}
      {'jsonrpc':'1.0','id':'x','method':'touch','params':[]}    | {'id':'x','result':null,'error':null}
      {'id':1,'method':'count','params':[2]}                     | {'id':1,'result':[0,1],'error':null}
      {'id':1,'method':'refuse','params':[]}                     | {'id':1,'result':null,'error':{'code':7,'message':'Refused','data':{'why':null}}}
      {'jsonrpc':'2.0','id':1,'method':'refuse'}                 | {'jsonrpc':'2.0','id':1,'error':{'code':7,'message':'Refused','data':{'why':null}}}
      {'jsonrpc':'2.0','id':null,'method':'touch'}               | {'jsonrpc':'2.0','id':null,'result':null}
      [{'id':1,'method':'touch'},{'jsonrpc':'2.0','id':2,'method':'touch'}] | [{'id':1,'result':null,'error':null},{'jsonrpc':'2.0','id':2,'result':null}]
      """)
  void version1AnswersEachRequestInItsOwnVersion(String request, String reply) {
    assertThat(handle(service.in(JSON_RPC_1).build(), request)).isEqualTo(json(reply));
  }

  @Test
  void version1TakesANullIdForANotificationAndNoOtherVersion() {
    RpcEndpoint endpoint = service.in(JSON_RPC_1).build();

    assertThat(endpoint.handle(Wire.bytes("{'id':null,'method':'mined','params':[4]}")).join())
        .isEmpty();
    assertThat(service.heights).containsExactly(4);
    assertThat(
            handle(endpoint, "{'jsonrpc':'3.0','id':1,'method':'touch'}").at("/error/code").asInt())
        .isEqualTo(RpcException.INVALID_REQUEST);
    assertThat(
            handle(service.in(PLAIN).build(), "{'jsonrpc':'1.0','id':1,'method':'touch'}")
                .at("/error/code")
                .asInt())
        .isEqualTo(RpcException.INVALID_REQUEST);
  }

  @Test
  void version1NamesTheRequestOfAMessageThatCannotBeRead() throws Exception {
    try (ScriptedPeer peer = peer(JSON_RPC_1)) {
      peer.sendJson("{'id':8,'method':'touch','params':[oops]}");

      assertThat(peer.receive()).contains("\"ids\":[8]");
    }
  }

  @Test
  void ethereumTakesALargerBatchUnlessTheLimitsGiveANumber() {
    String batch =
        Wire.batch(Collections.nCopies(1000, request("touch", "[]")).toArray(String[]::new));
    RpcLimits timed = RpcLimits.builder().callTimeout(Duration.ofSeconds(50)).build();
    RpcEndpoint node = service.in(ETHEREUM).limits(timed).build();

    assertThat(handle(node, batch).findValues("result")).hasSize(1000);
    assertThat(node.toBuilder().dialect(PLAIN).build().limits().maxBatch()).isEqualTo(100);
    assertThat(
            service
                .in(ETHEREUM)
                .limits(timed.toBuilder().maxBatch(100).build())
                .build()
                .limits()
                .maxBatch())
        .isEqualTo(100);
  }

  @Test
  void aHubPublishesInItsEndpointsDialectThoughItsClientIsOlder() throws Exception {
    RpcHub hub = RpcHub.inMemory();
    ChainClient everyone = new ChainClient(hub.everyone());
    try (ScriptedPeer peer = new ScriptedPeer(service.in(JSON_RPC_1).hub(hub).build())) {
      everyone.mined(4, null);
      assertThat(json(peer.receive())).isEqualTo(json("{'id':null,'method':'mined','params':[4]}"));
    }
  }

  /** A hub that relays to one other. */
  private static final class Node extends RpcHub {
    Node other;

    @Override
    protected void relay(byte[] publication) {
      other.accept(publication);
    }
  }

  @Test
  void eachSessionOfEachNodeGetsAPublicationInItsOwnDialect() throws Exception {
    Node here = new Node();
    here.other = new Node();
    Map<RpcDialect, String> forms = new LinkedHashMap<>();
    forms.put(STUBWRIGHT, notification("mined", "[4,null]"));
    forms.put(MCP, notification("mined", "[4]"));
    for (String auth : List.of("a", "b")) {
      forms.put(
          JSON_RPC_1.toBuilder().envelopeMember("auth", auth).build(),
          "{'id':null,'auth':'" + auth + "','method':'mined','params':[4]}");
    }
    Map<ScriptedPeer, String> expected = new LinkedHashMap<>();
    for (Node node : List.of(here, here.other)) {
      forms.forEach(
          (dialect, form) ->
              expected.put(new ScriptedPeer(service.in(dialect).hub(node).build()), form));
    }
    RpcEndpoint ofAClient = service.in(STUBWRIGHT).hub(here).build();
    expected.put(
        new ScriptedPeer(channel -> channel.endpoint(ofAClient).dialect(LSP)),
        notification("mined", "[4]"));
    new ChainClient(here.everyone()).mined(4, null);

    for (Map.Entry<ScriptedPeer, String> each : expected.entrySet()) {
      try (ScriptedPeer peer = each.getKey()) {
        assertThat(json(peer.receive())).isEqualTo(json(each.getValue()));
      }
    }
  }

  @Test
  void theDefaultsCancelReadsNoMemberOfAnotherDialects() throws Exception {
    try (ScriptedPeer peer = peer(STUBWRIGHT)) {
      peer.sendJson("{'jsonrpc':'2.0','id':1,'method':'never'}");
      peer.sendJson(notification("$/cancelRequest", "{'id':1,'requestId':'other'}"));

      assertThat(json(peer.receive()).at("/error/code").asInt()).isEqualTo(RpcException.CANCELLED);
    }
  }

  @Test
  void onlyAPeerThatMayKnowItIsToldOfATopicGap() throws Exception {
    var hub =
        new RpcHub() {
          void lose() {
            reportTopicGap();
          }
        };
    RpcEndpoint foreign = service.in(PLAIN).hub(hub).build();
    try (ScriptedPeer stranger = new ScriptedPeer(foreign);
        ScriptedPeer subscriber =
            new ScriptedPeer(
                foreign.toBuilder().subscriptions((session, pattern) -> true).build())) {
      hub.lose();
      assertThat(subscriber.receive()).contains("$/topicGap");
      new ChainClient(hub.everyone()).mined(1, null);

      assertThat(stranger.receive()).contains("mined");
    }
  }

  private ScriptedPeer peer(RpcDialect dialect) {
    return new ScriptedPeer(service.in(dialect).build());
  }

  private String streamText(RpcDialect dialect) {
    return resultSchema(service.in(dialect).build(), "count").path("description").asString();
  }

  private static JsonNode resultSchema(RpcEndpoint endpoint, String name) {
    return endpoint
        .openRpc()
        .path("methods")
        .valueStream()
        .filter(method -> method.path("name").asString().equals(name))
        .findFirst()
        .orElseThrow()
        .at("/result/schema");
  }
}
