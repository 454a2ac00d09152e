package io.stubwright.jackson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stubwright.RpcEndpoint;
import io.stubwright.spi.Codec;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.Fallback;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@ParameterizedClass(name = "Jackson {0}")
@ValueSource(ints = {2, 3})
class FallbackTest {
  private final Dispatcher dispatcher;
  private final RpcEndpoint endpoint;
  private final Fallback fallback;

  FallbackTest(int version) {
    dispatcher =
        version == 2
            ? new Shop_TwoDispatcher(Echo.of(Shop.Two.class))
            : new Shop_ThreeDispatcher(Echo.of(Shop.Three.class));
    endpoint = RpcEndpoint.builder().add(dispatcher).build();
    fallback = version == 2 ? new Jackson2Fallback() : new Jackson3Fallback();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          order   | {'number':1,'prices':[[5,'EUR']],'content':{'items':[{'sku':'a','count':2}]}} |
          sealed  | {'more':{'a':[1,{}]},'items':[{'sku':'é\\n','count':2}],'last':[]} | {'items':[{'sku':'é\\n','count':2}]}
          scalars | {'small':-2147483648,'large':9223372036854775807,'huge':9223372036854775808} |
          scalars | {'exact':0.1000000000000000000001,'near':1.5,'rough':0.1,'truth':false} |
          scalars | {'bytes':'AQID','at':'2030-01-31T09:30:00Z','any':{'a':[1,2.5,null,'x']}} |
          scalars | {'near':'NaN','small':'7','tags':'one'} | {'near':'NaN','small':7,'tags':['one']}
          shape   | {'radius':0.1000000000000000000001,'kind':'circle'} |
          shape   | {'kind':'square','side':2} |
          node    | {'@id':1,'next':{'@id':2,'next':1}} |
          nodes   | {'chain':{'first':{'@id':1,'next':null}},'all':[1,{'@id':2,'next':1}]} |
          parcel  | {'label':{'@type':'new'},'content':null} | {'label':null,'content':null}
          raw     | {'json':'[1, {}]'} | {'json':[1,{}]}
          """)
  void givesJacksonsJson(String method, String argument, String result) {
    assertThat((Object) Echo.call(endpoint, method, argument))
        .isEqualTo(Echo.json(result == null ? argument : result));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          sealed  | {'items':[{'sku':'a','count':1},{'sku':'b','count':'x'}]} | {'v.items[1].count':['must be an integer']}
          sealed  | {'items':{}} | {'v.items':['must be an array']}
          sealed  | {} | {'v.items':['is required']}
          sealed  | {'items':[]} | {'v':['must not be empty']}
          sealed  | {'items':null} | {'v':['is not valid']}
          sealed  | [1] | {'v':['is not valid']}
          scalars | {'small':2147483648} | {'v.small':['is out of range']}
          scalars | {'huge':1e1000000000} | {'v.huge':['has an exponent past 1000']}
          scalars | {'exact':'1e1000000000'} | {'v.exact':['has an exponent past 1000']}
          scalars | {'bytes':'*'} | {'v.bytes':['is not valid']}
          shape   | {'kind':'java.io.File'} | {'v':['is not one of the known variants']}
          shape   | {'radius':[],'kind':'circle'} | {'v.radius':['must be a number']}
          order   | {'prices':[[],[1,'a'],7],'content':{'items':[[[1]]]},'number':true} | {'v.prices[0]':['is not valid'],'v.prices[2]':['is not valid'],'v.content.items[0]':['is not valid'],'v.number':['must be an integer, not a boolean']}
          """)
  void givesFaultsByPathAndNamesNoClass(String method, String argument, String faults) {
    assertThat((Object) Echo.call(endpoint, method, argument)).isEqualTo(Echo.json(faults));
  }

  @Test
  void aRefusalThatNamesAClassLosesItsMessage() {
    Codec<Shop.Sealed<Integer>> codec = fallback.bind(new Fallback.Type<Shop.Sealed<Integer>>() {});
    JsonReader in = reader("{\"items\":[" + "1,".repeat(100_000) + "1]}", 8);

    assertThat(codec.read(in)).isNull();
    assertThat(in.faults().get("")).containsExactly("is not valid");
  }

  @Test
  void whatIsNotOneJsonValueIsNeverSent() {
    assertThat(Echo.call(endpoint, "raw", "{'json':'1,2'}").asInt()).isEqualTo(-32603);
    assertThat(
            Echo.call(
                    endpoint,
                    "order",
                    "{'number':1,'prices':[[-1,'a']],'content':{'items':[{'sku':'a','count':1}]}}")
                .asInt())
        .isEqualTo(-32603);
  }

  @Test
  void theLimitsOfTheReaderHold() {
    Codec<Shop.Scalars> codec = fallback.bind(new Fallback.Type<Shop.Scalars>() {});

    assertThatThrownBy(() -> codec.read(reader("{\"any\":{\"a\":[[1]]}}", 3)))
        .hasMessageContaining("nesting passes the limit of 3");
    assertThatThrownBy(() -> codec.read(reader("{\"unknown\":[[[1]]]}", 3)))
        .hasMessageContaining("nesting passes the limit of 3");
    assertThatThrownBy(() -> codec.read(reader("{\"huge\":" + "9".repeat(1001) + "}", 3)))
        .hasMessageContaining("a number passes 1000");
  }

  @Test
  void theMeterIsPaidAndCanStopJackson() {
    Codec<Shop.Scalars> codec = fallback.bind(new Fallback.Type<Shop.Scalars>() {});
    JsonReader in = reader("{\"any\":{\"a\":[" + "{},".repeat(50_000) + "{}]}}", 8);
    AtomicLong paid = new AtomicLong();
    RuntimeException full = new IllegalStateException("full");
    in.meter(
        bytes -> {
          if (paid.addAndGet(bytes) > 1_000_000) {
            throw full;
          }
        });

    assertThatThrownBy(() -> codec.read(in)).isSameAs(full);
  }

  @Test
  void aCycleEndsAtTheWritersDepth() {
    List<Object> cycle = new ArrayList<>();
    cycle.add(cycle);
    Codec<List<Object>> codec = fallback.bind(new Fallback.Type<List<Object>>() {});

    try (JsonWriter out = JsonWriter.open(3)) {
      assertThatThrownBy(() -> codec.write(out, cycle))
          .hasMessage("[0][0][0] nests deeper than 3 levels, or contains itself");
    }
  }

  @Test
  void theDocumentSaysWhatCanBeKnown() {
    JsonNode schemas = Echo.json(dispatcher.openRpc().replace("'", "")).at("/components/schemas");

    assertThat(schemas.at("/Order/properties/prices/items").toString()).doesNotContain("$ref");
    assertThat(schemas.has("Money")).isFalse();
    assertThat(schemas.at("/Sealed_Line/properties/items").toString()).contains("schemas/Line");
    assertThat(schemas.at("/Scalars/properties/truth").toString()).contains("boolean");
    assertThat(schemas.at("/Raw/properties/json").toString()).doesNotContain("string");
    assertThat(schemas.at("/Shape/oneOf")).hasSize(2);
  }

  private static JsonReader reader(String json, int maxDepth) {
    byte[] bytes = json.getBytes(UTF_8);
    return JsonReader.open(bytes, 0, bytes.length, maxDepth);
  }
}
