package io.stubwright.it.mcp;

import static io.stubwright.it.mcp.Asker.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.mcp.RpcMcp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The handshakes, and what each revision asks of requests and results. */
class RevisionsTest {
  private static final String MODERN_MEMBERS =
      "'resultType':'complete',"
          + "'_meta':{'io.modelcontextprotocol/serverInfo':{'name':'Corner store','version':'2.1'}}";

  private final StoreService store = new StoreService();
  private final RpcEndpoint mcp =
      RpcMcp.builder(store.endpoint().info("Corner store", "2.1").build())
          .tools("store.*")
          .instructions("Find first.")
          .build();
  private final Asker legacy = Asker.of(mcp, false);
  private final Asker modern = Asker.of(mcp, true);

  @ParameterizedTest
  @CsvSource({
    "2025-06-18, 2025-06-18",
    "2025-11-25, 2025-11-25",
    "2024-11-05, 2025-11-25",
    "2026-07-28, 2025-11-25"
  })
  void initializeAgreesOnARevisionAndOffersOnlyTools(String offered, String agreed) {
    String params = "{'protocolVersion':'%s','capabilities':{},'clientInfo':{},'_meta':{'a':1}}";

    assertThat(legacy.ask("initialize", params.formatted(offered)).path("result"))
        .hasToString(
            json("{'protocolVersion':'"
                    + agreed
                    + "','capabilities':{'tools':{}},"
                    + "'instructions':'Find first.','serverInfo':{'name':'Corner store','version':'2.1'}}")
                .toString());
  }

  @Test
  void discoverNamesEveryRevision() {
    assertThat((Object) modern.ask("server/discover", "{}").path("result"))
        .isEqualTo(
            json(
                "{'supportedVersions':['2026-07-28','2025-11-25','2025-06-18'],"
                    + "'capabilities':{'tools':{}},'instructions':'Find first.',"
                    + "'ttlMs':0,'cacheScope':'private',"
                    + MODERN_MEMBERS
                    + "}"));
  }

  @Test
  void aServerWithNoTitleIsNamedForTheServicesThatHaveTools() {
    RpcEndpoint untitled = RpcMcp.builder(store.endpoint().build()).tools("store.find").build();

    JsonNode result =
        Asker.of(untitled, false)
            .ask("initialize", "{'protocolVersion':'2025-11-25'}")
            .path("result");

    assertThat((Object) result.path("serverInfo"))
        .isEqualTo(json("{'name':'Store','version':'0.0.0'}"));
    assertThat(result.has("instructions")).isFalse();
  }

  @Test
  void onlyModernResultsSayWhatTheyAreAndWhoGaveThem() {
    assertThat((Object) modern.call("store.touch", "{}").path("result"))
        .isEqualTo(
            json(
                "{'content':[{'type':'text','text':'Done.'}],'isError':false,"
                    + MODERN_MEMBERS
                    + "}"));
    assertThat(modern.call("store.find", "{}").path("result").propertyNames())
        .containsExactly("content", "isError", "resultType", "_meta");
    assertThat(modern.ask("tools/list", "{}").path("result").propertyNames())
        .containsExactly("tools", "ttlMs", "cacheScope", "resultType", "_meta");
    assertThat(legacy.ask("tools/list", "{}").path("result").propertyNames())
        .containsExactly("tools");
  }

  @Test
  void metaIsTakenEverywhereAndParamsMayBeMissing() {
    String meta = "'_meta':{'progressToken':1,'com.example/x':[]}";

    assertThat(legacy.ask("ping", "{" + meta + "}").path("result")).hasToString("{}");
    assertThat(legacy.send("{'jsonrpc':'2.0','id':1,'method':'ping'}").path("result"))
        .hasToString("{}");
    assertThat(legacy.ask("tools/list", "{" + meta + "}").at("/result/tools")).isNotEmpty();
    legacy.ask("tools/call", "{'name':'store.touch'," + meta + "}");
    legacy.ask("tools/call", "{'arguments':{" + meta + "},'name':'store.touch'}");
    legacy.ask("tools/call", "{'name':'store.touch','arguments':null,'_meta':null}");
    assertThat(store.touches).hasValue(3);
  }

  @ParameterizedTest
  @CsvSource({"notifications/initialized", "notifications/roots/list_changed", "tools/call"})
  void aNotificationGetsNoAnswerAndCallsNoTool(String method) {
    JsonNode response =
        legacy.send("{'jsonrpc':'2.0','method':'" + method + "','params':{'name':'store.touch'}}");

    assertThat(response.isMissingNode()).isTrue();
    assertThat(store.touches).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({"server/discover", "tools/list", "tools/call"})
  void anUnknownRevisionIsToldTheKnownOnes(String method) {
    String meta = Asker.META.replace("2026-07-28", "2099-01-01");

    assertThat(
            (Object)
                legacy.ask(method, "{'name':'store.touch','_meta':" + meta + "}").path("error"))
        .isEqualTo(
            json(
                "{'code':-32022,'message':'Unsupported protocol version','data':"
                    + "{'supported':['2026-07-28','2025-11-25','2025-06-18'],'requested':'2099-01-01'}}"));
    assertThat(store.touches).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          server/discover | {}                                                  | -32602 | protocolVersion
          tools/list | {'_meta':{'io.modelcontextprotocol/clientCapabilities':{}}} | -32602 | protocolVersion
          tools/list | {'_meta':{'io.modelcontextprotocol/protocolVersion':5}} | -32602 | protocolVersion
          tools/list | {'_meta':{'io.modelcontextprotocol/protocolVersion':'2026-07-28'}} | -32602 | clientCapabilities
          tools/list | {'_meta':5}                                             | -32602 | _meta must be an object
          tools/list | {'cursor':'abc'}                                        | -32602 | cursor
          initialize | {}                                                      | -32602 | protocolVersion
          initialize | {'protocolVersion':'2025-11-25','_meta':META}           | -32601 | not in revision
          ping       | {'_meta':META}                                          | -32601 | not in revision
          tools/call | ['store.touch']                                         | -32602 | params must be an object
          tools/call | {'name':5}                                              | -32602 | name must be
          tools/call | {'name':'store.touch','arguments':[]}                   | -32602 | arguments must be an object
          tools/call | {'name':'store.find','name':'store.touch'}              | -32602 | name is given twice
          tools/call | {'name':'store.tuch'}                                   | -32602 | Unknown tool: store.tuch; did you mean store.touch?
          resources/list | {}                                                  | -32601 | resources/list
          prompts/list   | {'_meta':META}                                      | -32601 | prompts/list
          notifications/initialized | {}                                       | -32601 | is a notification
          """)
  void aBadRequestIsAnErrorThatNamesTheCause(String method, String params, int code, String words) {
    JsonNode response =
        legacy.send(
            "{'jsonrpc':'2.0','id':'r','method':'%s','params':%s}"
                .formatted(method, params.replace("META", Asker.META)));

    assertThat(response.path("id").asString()).isEqualTo("r");
    assertThat(response.at("/error/code").asInt()).isEqualTo(code);
    assertThat(response.at("/error/message").asString()).contains(words);
    assertThat(store.touches).hasValue(0);
  }

  @Test
  void thereAreNoBatchesAndNoNullIds() {
    String call = "{'jsonrpc':'2.0','id':%s,'method':'tools/call','params':{'name':'store.touch'}}";

    assertThat(legacy.send("[" + call.formatted(1) + "]").path("error").toString())
        .contains("-32600", "no batches");
    assertThat(legacy.send(call.formatted("null")).path("error").toString())
        .contains("-32600", "id must be");
    assertThat(store.touches).hasValue(0);
  }
}
