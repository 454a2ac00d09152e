package io.stubwright.it.engine;

import static io.stubwright.it.engine.Wire.batch;
import static io.stubwright.it.engine.Wire.bytes;
import static io.stubwright.it.engine.Wire.handle;
import static io.stubwright.it.engine.Wire.json;
import static io.stubwright.it.engine.Wire.notification;
import static io.stubwright.it.engine.Wire.request;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.it.contract.ConformanceDispatcher;
import io.stubwright.it.contract.ConformanceService;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class EnvelopeTest {
  private final ConformanceService service = new ConformanceService();
  private final RpcEndpoint endpoint =
      RpcEndpoint.builder().add(new ConformanceDispatcher(service)).build();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-0",
        "-7",
        "1.50",
        "1e400",
        "123456789012345678901234567890",
        "\"\"",
        "\"é\\\"\""
      })
  void anIdIsEchoedAsItWasWritten(String id) {
    String request = "{\"jsonrpc\":\"2.0\",\"method\":\"reset\",\"id\":" + id + "}";

    assertThat(endpoint.handle(request.getBytes(UTF_8)).join())
        .asString(UTF_8)
        .isEqualTo("{\"jsonrpc\":\"2.0\",\"id\":" + id + ",\"result\":null}");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", " x", "]", " {}", " 1", "\u0000", " null"})
  void nothingRunsFromAMessageWithABrokenEnd(String tail) {
    String reset = notification("reset", "[]");

    assertThat(handle(endpoint, reset + tail).at("/error/code").asInt()).isEqualTo(-32700);
    assertThat(handle(endpoint, batch(reset, reset) + tail).at("/error/code").asInt())
        .isEqualTo(-32700);
    assertThat(service.resets).hasValue(0);
    assertThat(handle(endpoint, request("echo", "['next']")).path("result").asString())
        .isEqualTo("next");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "  \r\n", "{", "nul", "{'a':NaN}", "{'a':01}", "/**/{}", "[1,]", "'a"})
  void aParseErrorNamesItsCauseWithoutTheParsersSettings(String text) {
    JsonNode error = handle(endpoint, text).path("error");

    assertThat(error.path("code").asInt()).isEqualTo(-32700);
    assertThat(error.path("message").asString())
        .matches("Parse error: \\w.{8,}")
        .doesNotContain("Feature", "REDACTED", "jackson");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'jsonrpc':'2.0','method':'reset','method':'echo','id':1} | method is given twice | 1
          {'jsonrpc':'2.0','method':'reset','id':1,'id':2}          | id is given twice     | null
          {'jsonrpc':'2.0','method':'reset','params':[],'params':[]} | params is given twice | null
          {'method':'reset','id':1}                                 | jsonrpc must be       | 1
          {'jsonrpc':2.0,'method':'reset','id':1}                   | jsonrpc must be       | 1
          {'jsonrpc':'2.0','id':1,'result':1}                       | method must be        | 1
          {'jsonrpc':'2.0','method':'reset','id':true}              | id must be            | null
          {'jsonrpc':'2.0','method':'reset','id':1,'window':-1}     | window must be        | 1
          """)
  void anInvalidRequestNamesItsCause(String request, String cause, String id) {
    JsonNode reply = handle(endpoint, request);

    assertThat(reply.at("/error/code").asInt()).isEqualTo(-32600);
    assertThat(reply.at("/error/message").asString()).contains(cause);
    assertThat(reply.path("id")).isEqualTo(json(id));
    assertThat(service.resets).hasValue(0);
  }

  @Test
  void extraMembersAndNullParamsAreTaken() {
    JsonNode reply =
        handle(endpoint, "{'x':{'id':[2]},'params':null,'id':1,'method':'reset','jsonrpc':'2.0'}");

    assertThat(reply).isEqualTo(json("{'jsonrpc':'2.0','id':1,'result':null}"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeEncodingIsReadWithOrWithoutAMark(String charset) {
    String request = request("echo", "['Zoë 🌍']").replace('\'', '"');
    for (String mark : new String[] {"", "\uFEFF"}) {
      JsonNode reply = handle(endpoint, (mark + request).getBytes(Charset.forName(charset)));

      assertThat(reply.path("result").asString()).isEqualTo("Zoë 🌍");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Zo\u00EB", "\u00C0\u00AF", "\u00ED\u00A0\u0080", "\u00F0\u009F\u008C"})
  void bytesThatAreNotUtf8AreRefusedEvenWhereTheyWouldBeSkipped(String latin1) {
    String request = "{\"jsonrpc\":\"2.0\",\"method\":\"reset\",\"id\":1,\"x\":\"" + latin1 + "\"}";

    assertThat(handle(endpoint, request.getBytes(ISO_8859_1)).at("/error/message").asString())
        .matches("Parse error: byte \\d+ is not valid UTF-8");
  }

  @Test
  void faultsHaveTheSamePathsWhereverParamsStand() {
    String params = "{'values':[1,'x',null],'valeus':2}";
    JsonNode expected =
        json(
            "{'values[1]':['must be an integer, not a string'],'values[2]':['must not be null'],"
                + "'valeus':['is not a parameter; did you mean values?']}");
    String paramsFirst = "{'params':" + params + ",'jsonrpc':'2.0','id':1,'method':'sum'}";

    assertThat(handle(endpoint, request("sum", params)).at("/error/data/fields"))
        .isEqualTo(expected);
    assertThat(handle(endpoint, paramsFirst).at("/error/data/fields")).isEqualTo(expected);
    assertThat(handle(endpoint, batch("1", paramsFirst)).at("/1/error/data/fields"))
        .isEqualTo(expected);
  }

  @Test
  void theFaultsInAReplyAreBounded() {
    String request = request("sum", "[[" + "'x',".repeat(10_000) + "1]]");

    assertThat(handle(endpoint, request).at("/error/data/fields")).hasSize(100);
  }

  @Test
  void eachLimitHoldsAtItsEdge() {
    String fits = request("sum", "[[1]]");
    RpcLimits limits =
        RpcLimits.builder()
            .maxNesting(3)
            .maxBatch(2)
            .maxMessageSize(bytes(fits).length + 2)
            .build();
    RpcEndpoint small = endpoint.toBuilder().limits(limits).build();

    assertThat(handle(small, fits + "  ").path("result").asInt()).isEqualTo(1);
    assertThat(handle(small, fits + "   ").at("/error/message").asString()).contains("larger than");
    assertThat(handle(small, batch(fits)).at("/error/message").asString())
        .contains("nesting", "3 levels");
    assertThat(handle(small, "[1,2]")).hasSize(2);
    assertThat(handle(small, "[1,2,3]").at("/error/message").asString()).contains("limit is 2");
  }
}
