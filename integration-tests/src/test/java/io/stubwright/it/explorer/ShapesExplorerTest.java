package io.stubwright.it.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stubwright.Models;
import io.stubwright.RpcConstant;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcInline;
import io.stubwright.RpcParams;
import io.stubwright.RpcService;
import io.stubwright.RpcSubscription;
import io.stubwright.RpcTuple;
import io.stubwright.RpcUntagged;
import io.stubwright.http.RpcHttpServer;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unions, tuples and Jackson's other shapes are described, and start from a valid request. */
class ShapesExplorerTest extends InBrowser {
  @RpcService(models = Models.JACKSON_2)
  interface Gallery {
    Block block(Block value);

    Term term(Term value);

    Labels labels(Labels value);

    Boxed boxed(Boxed value);

    Listed listed(Listed value);

    Deduced deduced(Deduced value);

    Line line(Line value);

    Deduced whole(@RpcParams Deduced value);

    @RpcSubscription(kind = "spans", notification = "seen", unsubscribe = "unwatch")
    Stream<Span> watch(int longest);
  }

  @RpcTuple
  record Span(int from, int to) {}

  /** Which block is meant. */
  @RpcUntagged
  sealed interface Block {
    @RpcInline
    record Hash(@Pattern(regexp = "0x[0-9a-f]{8}") String value) implements Block {}

    @RpcConstant("null")
    record None() implements Block {}

    @RpcConstant(name = "kind", value = "range")
    record Range(@NotNull Span span) implements Block {}

    @RpcConstant("latest")
    record Latest() implements Block {}

    @RpcInline
    record Several(List<Block> blocks) implements Block {}
  }

  @RpcUntagged
  sealed interface Term {
    @RpcTuple
    record Add(@NotNull Term left, @NotNull Term right) implements Term {}

    @RpcInline
    record Literal(int value) implements Term {}
  }

  static final class Labels {
    @NotNull public String owner;
    @JsonAnyGetter @JsonAnySetter public Map<String, Integer> rest = new LinkedHashMap<>();
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  sealed interface Boxed {
    record Cat(@NotNull String name) implements Boxed {}

    record Dog(int tricks) implements Boxed {}
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
  sealed interface Listed {
    record Eel(@NotNull String name) implements Listed {}
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
  sealed interface Deduced {
    record Bird(String name, int wings) implements Deduced {}

    record Fish(String name, int fins) implements Deduced {}
  }

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Line(String name, Span span) {}

  private static RpcHttpServer server;

  @BeforeAll
  static void startServer() {
    Gallery echo =
        (Gallery)
            Proxy.newProxyInstance(
                Gallery.class.getClassLoader(),
                new Class<?>[] {Gallery.class},
                (self, method, arguments) -> arguments[0]);
    RpcEndpoint endpoint =
        RpcEndpoint.builder().add(new ShapesExplorerTest_GalleryDispatcher(echo)).build();
    server =
        RpcHttpServer.builder()
            .port(0)
            .mount("/rpc", endpoint)
            .explorer("/docs")
            .closeGrace(Duration.ZERO)
            .start();
  }

  @AfterAll
  static void closeServer() {
    if (server != null) {
      server.close();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          block   | "latest"                 | array of (Block
          term    | 1                        | [Term, Term]
          labels  | {"owner":"text","key":1} | any other
          boxed   | {"Cat":{"name":"text"}}  | {"Dog": {"tricks": 1}}
          listed  | ["Eel",{"name":"text"}]  | ["Eel", Eel]
          deduced | {"name":"text","wings":1} | "fins"
          line    | ["text",[1,1]]           | [integer (int32), integer (int32)]
          """)
  void startsFromAValidRequest(String method, String sample, String described) throws IOException {
    open(method);

    browser.awaitText("#reference", described);
    assertThat(browser.find("#request").getDomProperty("value").replaceAll("\\s", ""))
        .contains("\"value\":" + sample);
    send("result");
    browser.screenshot("shape-" + method);
  }

  @Test
  void eachArmShowsItsJson() {
    open("block");

    browser.awaitText(
        "#reference",
        "5 variants",
        "\"latest\"",
        "{\"kind\": \"range\", \"span\": [1, 1]}",
        "matches");
  }

  @Test
  void parametersThatAreAUnionShowItsVariants() {
    open("whole");

    browser.awaitText("#reference section", "2 variants");
    send("result");
  }

  @Test
  void aSubscriptionSaysWhatItNeedsAndSends() {
    open("watch");

    browser.awaitText(
        "#reference", "needs a WebSocket", "each item", "Span", "seen notifications", "unwatch");
  }

  private static void open(String method) {
    browser.driver.get(server.uri("/docs") + "#endpoint=/rpc&method=" + method);
    browser.awaitText("#reference h2", method);
  }
}
