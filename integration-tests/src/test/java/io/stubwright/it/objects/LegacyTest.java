package io.stubwright.it.objects;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcTransport;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class LegacyTest {
  private Object result;

  private final RpcEndpoint endpoint =
      RpcEndpoint.builder()
          .add(
              new LegacyDispatcher(
                  (Legacy)
                      Proxy.newProxyInstance(
                          Legacy.class.getClassLoader(),
                          new Class<?>[] {Legacy.class},
                          (self, method, args) -> result != null ? result : args[0])))
          .build();
  private final Legacy client = new LegacyClient(RpcTransport.inProcess(endpoint));

  @Test
  void aSubclassIsNotWrittenAsItsBase() {
    Legacy.Base subclass = new Legacy.Base() {};

    assertThatThrownBy(() -> write("bases", List.of(new Legacy.Base(), subclass)))
        .hasMessageStartingWith("[1].class is " + subclass.getClass().getName())
        .hasMessageContaining("@JsonSubTypes");
  }

  @Test
  void unlessTheBaseAsksForThat() {
    assertThat(write("narrow", new Legacy.Narrow() {})).isEqualTo("{\"name\":\"narrow\"}");
  }

  @Test
  void aResultThatCannotBeMadeFailsOnlyTheJavaClient() {
    result = new Legacy.Receipt(7);

    assertThat(send("receipt", "").at("/result/number").asString()).isEqualTo("r7");
    assertThatThrownBy(client::receipt)
        .hasMessageContaining("cannot be read by generated code")
        .hasMessageContaining("Receipt has no constructor");
  }

  @Test
  void anAnyGetterCannotRepeatAMember() {
    Legacy.Open open = new Legacy.Open();
    open.flags.put("name", true);

    assertThatThrownBy(() -> client.open(open)).hasMessageContaining("name is a declared member");
  }

  @Test
  void undeclaredMembersPayTheMeter() {
    byte[] json =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "\"k" + i + "\":true")
            .collect(Collectors.joining(",", "{", "}"))
            .getBytes(UTF_8);
    JsonReader in = JsonReader.open(json, 0, json.length, 5);
    AtomicLong paid = new AtomicLong();
    in.meter(paid::addAndGet);

    assertThat(((Legacy.Open) codec("open").read(in)).flags).hasSize(10_000);
    assertThat(paid.get()).isGreaterThan(10_000L * 90);
  }

  @Test
  void aGetterThatGivesCopiesLosesNothingInSilence() {
    result = 0;

    assertThat(send("copied", "{'items':['a']}").at("/error/code").asInt())
        .isEqualTo(RpcException.INTERNAL_ERROR);
  }

  @Test
  void theConstraintsOfAFieldHoldWhereJacksonDoesNotLinkIt() {
    assertThat(send("tagged", "{'etag':' '}").at("/error/data/fields").propertyNames())
        .containsExactly("value.etag");
  }

  @Test
  void aMixinGivesNamesConstraintsAndDefaults() {
    assertThat(send("ticket", "{'ticket_id':'a'}").get("result"))
        .hasToString("{\"ticket_id\":\"a\",\"seats\":1}");
    assertThat(send("ticket", "{'ticket_id':'long'}").at("/error/data/fields").propertyNames())
        .containsExactly("value.ticket_id");
  }

  @SuppressWarnings("unchecked")
  private Codec<Object> codec(String method) {
    return (Codec<Object>) endpoint.method(method).orElseThrow().result();
  }

  private String write(String method, Object value) {
    try (JsonWriter out = JsonWriter.open(5)) {
      codec(method).write(out, value);
      return new String(out.toByteArray(), UTF_8);
    }
  }

  private JsonNode send(String method, String value) {
    String request = "{'jsonrpc':'2.0','id':1,'method':'" + method + "','params':[" + value + "]}";
    return JsonMapper.shared()
        .readTree(endpoint.handle(request.replace('\'', '"').getBytes(UTF_8)).join());
  }
}
