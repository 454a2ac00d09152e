package io.stubwright.jackson;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import io.stubwright.Models;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcService;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Sets and maps inside a type that Jackson binds are guarded as generated ones are. */
@ParameterizedClass(name = "Jackson {0}")
@ValueSource(ints = {2, 3})
class CollisionsTest {
  private static final int MANY = 6000;

  record Point(int x, int y) {
    @Override
    public int hashCode() {
      return x;
    }
  }

  record Code(String text) {
    @JsonCreator
    Code {}

    @JsonValue
    @Override
    public String text() {
      return text;
    }

    @Override
    public int hashCode() {
      return text.charAt(0);
    }
  }

  @SuppressWarnings("serial")
  static final class Points extends HashSet<Point> {}

  static final class ToCode2
      extends com.fasterxml.jackson.databind.util.StdConverter<Integer, Code> {
    @Override
    public Code convert(Integer number) {
      return new Code("n" + number);
    }
  }

  static final class ToCode3 extends tools.jackson.databind.util.StdConverter<Integer, Code> {
    @Override
    public Code convert(Integer number) {
      return new Code("n" + number);
    }
  }

  static final class Key2 extends com.fasterxml.jackson.databind.KeyDeserializer {
    @Override
    public Code deserializeKey(
        String key, com.fasterxml.jackson.databind.DeserializationContext context) {
      return new Code("k" + key);
    }
  }

  static final class Key3 extends tools.jackson.databind.KeyDeserializer {
    @Override
    public Code deserializeKey(String key, tools.jackson.databind.DeserializationContext context) {
      return new Code("k" + key);
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Cloud.class, name = "cloud"))
  interface Figure {}

  record Cloud(Set<Point> points) implements Figure {}

  @JsonInclude(JsonInclude.Include.NON_NULL)
  static final class Holder {
    public Set<Point> set;
    public LinkedHashSet<Object> any;
    public Points own;
    public List<Set<Point>> sets;
    public List<Point> list;
    public Set<Figure> figures;
    public Figure figure;
    public Map<Code, Integer> map;

    @com.fasterxml.jackson.databind.annotation.JsonDeserialize(contentConverter = ToCode2.class)
    @tools.jackson.databind.annotation.JsonDeserialize(contentConverter = ToCode3.class)
    public Set<Code> converted;

    @com.fasterxml.jackson.databind.annotation.JsonDeserialize(keyUsing = Key2.class)
    @tools.jackson.databind.annotation.JsonDeserialize(keyUsing = Key3.class)
    public Map<Code, Integer> keyed;

    @JsonCreator
    private Holder() {}
  }

  @RpcService(models = Models.JACKSON_2, fallback = Jackson2Fallback.class)
  interface Two {
    Holder echo(Holder v);
  }

  @RpcService(models = Models.JACKSON_3, fallback = Jackson3Fallback.class)
  interface Three {
    Holder echo(Holder v);
  }

  private final RpcEndpoint endpoint;

  CollisionsTest(int version) {
    endpoint =
        RpcEndpoint.builder()
            .add(
                version == 2
                    ? new CollisionsTest_TwoDispatcher(Echo.of(Two.class))
                    : new CollisionsTest_ThreeDispatcher(Echo.of(Three.class)))
            .build();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'set':[%s]}                               | {'x':0,'y':#} | elements of this set
          {'own':[%s]}                               | {'x':0,'y':#} | elements of this set
          {'any':[%s]}                               | {'#':'#'}     | elements of this set
          {'converted':[%s]}                         | 100000#       | elements of this set
          {'figure':{'kind':'cloud','points':[%s]}}  | {'x':0,'y':#} | elements of this set
          {'figure':{'points':[%s],'kind':'cloud'}}  | {'x':0,'y':#} | elements of this set
          {'figures':[%s]}  | {'kind':'cloud','points':[{'x':0,'y':#}]} | elements of this set
          {'map':{%s}}                               | 'aaaaa#':1    | keys of this map
          {'keyed':{%s}}                             | '#aaaaa':1    | keys of this map
          """)
  void refusesManyOfOneHashCodeAndTakesAFew(String holder, String entry, String others) {
    IntFunction<String> entries = i -> entry.replace("#", Integer.toString(i));

    JsonNode faults = call(holder, MANY, entries);
    assertThat(faults.size()).isOne();
    assertThat(faults.toString()).contains("has the same hash code as too many other " + others);
    assertThat(call(holder, 100, entries).propertyNames())
        .containsExactly(holder.substring(2, holder.indexOf('\'', 2)));
  }

  @Test
  void whatDoesNotCollideIsTaken() {
    String colliding = "{'x':0,'y':%d}";
    assertThat(call("{'set':[%s]}", MANY, "{'x':%d,'y':0}"::formatted).get("set")).hasSize(MANY);
    assertThat(call("{'set':[%s]}", MANY, i -> "{'x':0,'y':0}").get("set")).hasSize(1);
    assertThat(call("{'list':[%s]}", MANY, colliding::formatted).get("list")).hasSize(MANY);
    assertThat(call("{'sets':[%s]}", MANY, ("[" + colliding + "]")::formatted).get("sets"))
        .hasSize(MANY);
  }

  @Test
  void allSetsOfAMessageDrawOnOneAllowance() {
    String set = entries(1000, "{'x':0,'y':%d}"::formatted);
    assertThat(call("{'sets':[%s]}", 1, i -> "[" + set + "]").has("sets")).isTrue();
    assertThat(call("{'sets':[%s]}", 20, i -> "[" + set + "]").toString())
        .contains("same hash code");
  }

  @Test
  void theModelsOwnReadersStillApply() {
    assertThat((Object) Echo.call(endpoint, "echo", "{'converted':[1],'keyed':{'a':1}}"))
        .isEqualTo(Echo.json("{'converted':['n1'],'keyed':{'ka':1}}"));
  }

  private JsonNode call(String holder, int count, IntFunction<String> entry) {
    return Echo.call(endpoint, "echo", holder.formatted(entries(count, entry)));
  }

  private static String entries(int count, IntFunction<String> entry) {
    return IntStream.range(0, count).mapToObj(entry).collect(joining(","));
  }
}
