package io.stubwright.it.mcp;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.mcp.Asker.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.Dependency;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcLimits;
import io.stubwright.RpcTransport;
import io.stubwright.mcp.McpContent;
import io.stubwright.mcp.RpcMcp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the call of a tool passes on its way, and what a model is told of its outcome. */
class ToolCallTest {
  private static final String IMAGE = "{'type':'image','data':'AQID','mimeType':'image/png'}";

  private final StoreService store = new StoreService();
  private final Asker asker = serving(store.endpoint().build());

  private static Asker serving(RpcEndpoint endpoint) {
    return Asker.of(RpcMcp.builder(endpoint).tools("*").build(), false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          store.place | {'lines':[{'sku':'é'}]} | false | {'lines':[{'sku':'é','quantity':1}],'contact':'clerk@store'}
          store.text  | {}            | false | {'type':'text','text':'plain'}
          store.find  | {'sku':'tea'} | true  | {'sku':'tea','quantity':3}
          store.find  | {'sku':'rum'} | true  | null
          store.span  | {}            | true  | [3,9]
          store.count | {'to':3}      | true  | [1,2,3]
          store.count | {'to':0}      | true  | []
          """)
  void aResultIsStructuredAndText(String tool, String arguments, boolean wrapped, String value) {
    for (Asker client : List.of(asker, Asker.of(asker.endpoint(), true))) {
      JsonNode result = client.call(tool, arguments).path("result");
      JsonNode structured = result.required("structuredContent");

      assertThat((Object) structured)
          .isEqualTo(json(wrapped && !client.isModern() ? "{'result':" + value + "}" : value));
      assertThat(Asker.validator(client.tool(tool).required("outputSchema")).validate(structured))
          .isEmpty();
      assertThat(result.path("content")).hasSize(1);
      assertThat(result.at("/content/0/text").asString()).isEqualTo(value.replace('\'', '"'));
      assertThat(result.required("isError").asBoolean()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          store.show    | [{'type':'text','text':'Look'},IMAGE,{'type':'audio','data':'BA==','mimeType':'audio/wav'}]
          store.slides  | [{'type':'text','text':'Look'},IMAGE,{'type':'audio','data':'BA==','mimeType':'audio/wav'}]
          store.photo   | [IMAGE]
          user.avatar   | [IMAGE]
          store.caption | []
          store.restock | [{'type':'text','text':'Done.'}]
          store.touch   | [{'type':'text','text':'Done.'}]
          """)
  void contentAndVoidHaveNoStructure(String tool, String content) {
    assertThat((Object) asker.call(tool, "{}").path("result"))
        .isEqualTo(json("{'isError':false,'content':" + content.replace("IMAGE", IMAGE) + "}"));
    assertThat(asker.tool(tool).has("outputSchema")).isFalse();
  }

  @Test
  void toOtherCallersContentIsAnOrdinaryValue() {
    List<McpContent> shown =
        new StoreClient(RpcTransport.inProcess(store.endpoint().build())).show();

    assertThat(shown)
        .usingRecursiveComparison()
        .withStrictTypeChecking()
        .isEqualTo(new ArrayList<>(store.show()));
  }

  @Test
  void invalidArgumentsAreAllNamed() {
    assertThat(asker.failure("store.place", "{'lines':[{'sku':' ','quantity':'2'},{}],'note':1}"))
        .startsWith("Invalid arguments for store.place:\n")
        .contains(
            "- lines[0].sku must not be blank",
            "- lines[0].quantity must be",
            "- lines[1].sku is required",
            "- note must be")
        .endsWith("Its arguments are: lines, note");
  }

  @Test
  void anUnknownArgumentIsSkippedUnlessThatIsRefused() {
    String misspelled = "{'lines':[],'nota':'fragile'}";
    RpcEndpoint strict =
        RpcMcp.builder(store.endpoint().build()).tools("*").refuseUnknownArguments().build();

    assertThat(asker.endpoint().dialect()).isEqualTo(RpcDialect.MCP);
    assertThat(asker.call("store.place", misspelled).at("/result/isError").asBoolean()).isFalse();
    assertThat(asker.failure("store.find", "{'_meta':{},'skew':'tea'}"))
        .endsWith("- sku is required\nIts arguments are: sku\n\"skew\" is none of them.");
    assertThat(Asker.of(strict, true).failure("store.place", misspelled))
        .contains("- nota is not a parameter; did you mean note?");
  }

  @Test
  void aDeclaredErrorHasItsMessageJavadocAndData() {
    assertThat(asker.failure("store.place", "{'lines':[{'sku':'tea','quantity':4}]}"))
        .isEqualTo("Sold out (error 7001)\nif too few are left; order fewer\n{\"left\":3}");
  }

  @Test
  void anInternalErrorRevealsNothing() {
    JsonNode response = asker.call("store.crash", "{}");

    assertThat(response.at("/error/code").asInt()).isEqualTo(RpcException.INTERNAL_ERROR);
    assertThat(response.at("/error/data").propertyNames()).containsExactly("requestId");
    assertThat(response.toString()).doesNotContain("hunter2", "IllegalState");
  }

  @Test
  void theMethodHasTheCallersPrincipalAndHeaders() {
    JsonNode result =
        asker.as("ann").with("X-Tenant", "acme").call("store.whoAmI", "{}").path("result");

    assertThat(result.at("/content/0/text").asString()).isEqualTo("ann of acme");
    assertThat(asker.failure("store.whoAmI", "{'tenant':'acme','X-Tenant':'acme'}"))
        .contains("X-Tenant", "is required");
  }

  @Test
  void refusedCallersGetErrorsOfTheProtocol() {
    assertThat(List.of(asker, asker.as("wrong"), asker.as("ann"), asker.as("root")))
        .map(caller -> caller.call("store.audit", "{}").at("/error/code").asInt(0))
        .containsExactly(-32001, -32001, -32003, 0);
    assertThat(asker.as("wrong").call("no.such", "{}").at("/error/code").asInt()).isEqualTo(-32001);
    assertThat(asker.as("wrong").ask("tools/list", "{}").at("/error/code").asInt())
        .isEqualTo(-32001);
  }

  @Test
  void anAuthenticatorsOwnErrorIsNoFailureOfTheTool() {
    RpcEndpoint locked =
        store
            .endpoint()
            .authenticator(
                remote -> {
                  throw new RpcException(4010, "Expired");
                })
            .build();

    assertThat(serving(locked).call("store.touch", "{}").at("/error/code").asInt()).isEqualTo(4010);
  }

  @Test
  void eachStepRunsOnceAndSeesTheMethodItself() {
    List<String> steps = new CopyOnWriteArrayList<>();
    Dependency<String> transaction =
        Dependency.<String>perCall("transaction", call -> "open")
            .closedBy(
                (value, failure) -> steps.add("closed by " + failure.getClass().getSimpleName()));
    RpcEndpoint endpoint =
        store
            .endpoint()
            .authenticator(
                remote -> {
                  steps.add("authenticated");
                  return StoreService.TOKENS.authenticate(remote);
                })
            .observer(
                call ->
                    outcome ->
                        steps.add(
                            call.method() + " ended with " + outcome.error().orElseThrow().code()))
            .interceptor(
                (call, next) -> {
                  steps.add(
                      call.method()
                          + call.params().propertyNames()
                          + call.headers().first("traceparent").orElseThrow());
                  return next.proceed();
                })
            .dependency(transaction)
            .build();

    serving(endpoint)
        .ask(
            "tools/call",
            "{'name':'store.place','arguments':{'lines':[{'sku':'a','quantity':9}]},'_meta':{'traceparent':'00-ab'}}");

    assertThat(steps)
        .containsExactly(
            "authenticated",
            "store.place[lines]00-ab",
            "closed by SoldOut",
            "store.place ended with 7001");
  }

  @Test
  void bothEndpointsDrawOnOneRateLimit() {
    RpcEndpoint endpoint = store.endpoint().build();

    assertThat(Asker.of(endpoint, false).ask("store.scarce", "{}").has("result")).isTrue();
    assertThat(serving(endpoint).failure("store.scarce", "{}"))
        .contains("Rate limited", "retryAfterMs");
  }

  @Test
  void bothEndpointsDrawOnOneLimitOfRunningCalls() {
    RpcEndpoint endpoint = store.endpoint().maxConcurrentCalls(1).build();
    CompletableFuture<Integer> running = new StoreClient(RpcTransport.inProcess(endpoint)).hang();
    eventually().until(() -> store.hanging.getNumberOfDependents() > 0);

    assertThat(serving(endpoint).failure("store.touch", "{}")).contains("Overloaded");
    store.hanging.complete(1);
    assertThat(running.join()).isEqualTo(1);
  }

  @Test
  void theDeadlineEndsTheMethod() {
    RpcLimits limits = RpcLimits.builder().callTimeout(Duration.ofMillis(200)).build();

    assertThat(serving(store.endpoint().limits(limits).build()).failure("store.hang", "{}"))
        .contains("Deadline passed");
  }

  @Test
  void sizesAndTheMemoryBudgetHold() {
    Asker small =
        serving(store.endpoint().limits(RpcLimits.builder().maxMessageSize(1000).build()).build());
    Asker poor = serving(store.endpoint().memoryBudget(200_000).build());
    String manyLines = "{'lines':[" + "{'sku':'a'},".repeat(10_000) + "{'sku':'a'}]}";

    assertThat(small.failure("store.count", "{'to':1000000000}")).contains("pass 1000 bytes");
    assertThat(poor.failure("store.place", manyLines)).contains("memory");
    assertThat(poor.call("store.touch", "{}").at("/result/isError").asBoolean()).isFalse();
  }

  @Test
  void onlyToolsWaitForTheExecutor() {
    Asker busy =
        serving(
            store
                .endpoint()
                .executor(
                    task -> {
                      throw new RejectedExecutionException();
                    })
                .build());

    assertThat(busy.failure("store.touch", "{}")).contains("Overloaded");
    assertThat(busy.ask("ping", "{}").has("result")).isTrue();
  }
}
