package io.stubwright.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.jsontype.impl.LaissezFaireSubTypeValidator;
import io.stubwright.Models;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import io.stubwright.spi.Fallback;
import io.stubwright.spi.JsonReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;

class OwnMapperTest {
  static final class Note {
    public Object content;

    @JsonCreator
    private Note() {}
  }

  static final class Picky extends Jackson2Fallback {
    static final ObjectMapper MAPPER =
        new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    @Override
    protected ObjectMapper mapper() {
      return MAPPER;
    }
  }

  static final class Typing2 extends Jackson2Fallback {
    @Override
    protected ObjectMapper mapper() {
      return new ObjectMapper().activateDefaultTyping(LaissezFaireSubTypeValidator.instance);
    }
  }

  static final class Typing3 extends Jackson3Fallback {
    @Override
    protected JsonMapper mapper() {
      return JsonMapper.builder()
          .activateDefaultTyping(
              BasicPolymorphicTypeValidator.builder().allowIfBaseType(Object.class).build())
          .build();
    }
  }

  @RpcService(models = Models.JACKSON_2, fallback = Picky.class)
  interface Notes {
    Note echo(Note v);
  }

  @RpcService(fallback = Typing2.class)
  interface Typed2 extends Notes {}

  @RpcService(models = Models.JACKSON_3, fallback = Typing3.class)
  interface Typed3 extends Notes {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
  interface ByClass {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(Variant.class))
  interface Root {}

  record Variant(List<ByClass> deep) implements Root {}

  record OnMember(@JsonTypeInfo(use = JsonTypeInfo.Id.MINIMAL_CLASS) Object any) {}

  record Holder(Class<?> type) {}

  record Keyed(Map<Class<?>, String> byType) {}

  private final RpcEndpoint endpoint =
      RpcEndpoint.builder().add(new OwnMapperTest_NotesDispatcher(Echo.of(Notes.class))).build();

  @Test
  void theUsersMapperIsUsedAndNotChanged() throws Exception {
    assertThat((Object) Echo.call(endpoint, "echo", "{'content':1,'more':2}"))
        .isEqualTo(Echo.json("{'v.more':['is not a member']}"));
    assertThat(Echo.call(endpoint, "echo", "{'content':1,'content':2}").toString())
        .contains("is not valid");
    assertThat(Picky.MAPPER.readValue("\"int\"", Class.class)).isEqualTo(int.class);
  }

  @Test
  void defaultTypingIsRefusedWhenADispatcherOrClientIsMade() {
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> new OwnMapperTest_Typed2Dispatcher(Echo.of(Typed2.class)))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("default typing");
      assertThatThrownBy(() -> new OwnMapperTest_Typed3Client(RpcTransport.inProcess(endpoint)))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("default typing");
    }
  }

  record Deduced(
      @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
          @JsonSubTypes(@JsonSubTypes.Type(Shop.Line.class))
          Object any) {}

  @Test
  void deductionFindsItsVariantsAndNoOtherClass() {
    for (Fallback fallback : List.of(new Jackson2Fallback(), new Jackson3Fallback())) {
      Fallback.Binding<Deduced> codec = fallback.bind(new Fallback.Type<Deduced>() {});
      JsonReader named = reader("{'any':['java.util.ArrayList',[]]}");

      assertThat(codec.read(reader("{'any':{'sku':'a','count':1}}")))
          .isEqualTo(new Deduced(new Shop.Line("a", 1)));
      assertThat(codec.read(named)).isNull();
      assertThat(named.faults()).containsOnlyKeys("any");
    }
  }

  private static JsonReader reader(String json) {
    byte[] bytes = json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    return JsonReader.open(bytes, 0, bytes.length, 8);
  }

  static Stream<Fallback.Type<?>> namingAClass() {
    return Stream.of(
        new Fallback.Type<ByClass>() {},
        new Fallback.Type<Root>() {},
        new Fallback.Type<OnMember>() {},
        new Fallback.Type<List<Holder>>() {},
        new Fallback.Type<Keyed>() {});
  }

  @ParameterizedTest
  @MethodSource("namingAClass")
  void aClassNameIsRefusedWhereverJacksonReachesIt(Fallback.Type<?> type) {
    for (Fallback fallback : List.of(new Jackson2Fallback(), new Jackson3Fallback())) {
      for (int attempt = 0; attempt < 2; attempt++) {
        assertThatThrownBy(fallback.bind(type)::check)
            .isInstanceOf(IllegalStateException.class)
            .hasMessageContaining("lets the JSON name a class");
      }
    }
  }
}
