package io.stubwright.jackson;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerator;
import com.fasterxml.jackson.annotation.ObjectIdGenerators.IntSequenceGenerator;
import com.fasterxml.jackson.annotation.ObjectIdGenerators.StringIdGenerator;
import com.fasterxml.jackson.annotation.ObjectIdResolver;
import com.fasterxml.jackson.annotation.SimpleObjectIdResolver;
import io.stubwright.Models;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcService;
import io.stubwright.jackson.CollisionsTest.Code;
import io.stubwright.jackson.CollisionsTest.Key2;
import io.stubwright.jackson.CollisionsTest.Key3;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jackson also hashes what is no element or key as it is read: ids, and an any-setter's names. */
@ParameterizedClass(name = "Jackson {0}")
@ValueSource(ints = {2, 3})
class UnseenTablesTest {
  private static final int MANY = 6000;

  @JsonIdentityInfo(generator = IntSequenceGenerator.class)
  static final class Entity {
    public int group;

    @Override
    public boolean equals(Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return group == 0 ? System.identityHashCode(this) : group;
    }
  }

  @JsonIdentityInfo(generator = StringIdGenerator.class)
  static final class Named {}

  static final class Plain {}

  /** Knows one object that no message defines. */
  static final class Stored extends SimpleObjectIdResolver {
    @Override
    public Object resolveId(ObjectIdGenerator.IdKey id) {
      return id.key.equals("stored") ? new Plain() : super.resolveId(id);
    }

    @Override
    public ObjectIdResolver newForDeserialization(Object context) {
      return new Stored();
    }
  }

  @JsonIdentityInfo(generator = IntSequenceGenerator.class, scope = Pair.class)
  record Pair(Pair left, Pair right) {}

  static final class ByMethod {
    private final Map<Object, Integer> rest = new HashMap<>();

    @JsonAnySetter
    @com.fasterxml.jackson.databind.annotation.JsonDeserialize(keyUsing = Key2.class)
    @tools.jackson.databind.annotation.JsonDeserialize(keyUsing = Key3.class)
    void put(Object key, Integer value) {
      rest.put(key, value);
    }
  }

  static final class ByField {
    @JsonAnySetter final Map<Code, Integer> rest = new HashMap<>();
  }

  static final class ByOwnKeys {
    @JsonAnySetter
    @com.fasterxml.jackson.databind.annotation.JsonDeserialize(keyUsing = Key2.class)
    @tools.jackson.databind.annotation.JsonDeserialize(keyUsing = Key3.class)
    final Map<Object, Integer> rest = new HashMap<>();
  }

  static final class Holder {
    public Set<Entity> set = Set.of();
    public List<Entity> entities;
    public List<Named> named;

    @JsonIdentityInfo(generator = StringIdGenerator.class, resolver = Stored.class)
    public List<Plain> resolved;

    public List<Pair> pairs;
    public Set<Pair> pairSet;
    public List<ByMethod> byMethod;
    public ByField byField;
    public ByOwnKeys byOwnKeys;
    public Hashtable<String, Integer> table;
    public CopyOnWriteArraySet<String> copied;
    public CopyOnWriteArrayList<String> listed;
    public WeakHashMap<Integer, Integer> weak;

    @JsonCreator
    private Holder() {}
  }

  @RpcService(models = Models.JACKSON_2, fallback = Jackson2Fallback.class)
  interface Two {
    int size(Holder v);
  }

  @RpcService(models = Models.JACKSON_3, fallback = Jackson3Fallback.class)
  interface Three {
    int size(Holder v);
  }

  private final RpcEndpoint endpoint;

  UnseenTablesTest(int version) {
    endpoint =
        RpcEndpoint.builder()
            .add(
                version == 2
                    ? new UnseenTablesTest_TwoDispatcher(v -> v.set.size())
                    : new UnseenTablesTest_ThreeDispatcher(v -> v.set.size()))
            .build();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'named':[%s]}             | {'@id':'#'} | object ids
          {'resolved':['stored',%s]} | {'@id':'#'} | object ids
          {'byMethod':[{%s}]}        | 'a#':1      | keys
          {'byField':{%s}}           | 'a#':1      | keys
          {'byOwnKeys':{%s}}         | '#':1       | keys
          {'table':{%s}}             | '#':1       | keys of this map
          {'copied':[%s]}            | 'a#'        | elements of this set
          """)
  void refusesManyOfOneHashCodeAndTakesAFew(String holder, String entry, String others) {
    IntFunction<String> entries = i -> entry.replace("#", colliding(i));

    assertThat(call(holder, list(MANY, entries)))
        .contains("has the same hash code as too many other " + others + "\"");
    assertThat(call(holder, list(100, entries))).isEqualTo("0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'table':{%s}}  | '%d':1
          {'weak':{%s}}   | '%d':1
          {'listed':[%s]} | '%d'
          """)
  void whatIsSlowToFillHasALimitOnItsSize(String holder, String entry) {
    assertThat(call(holder, list(4096, entry::formatted))).isEqualTo("0");
    assertThat(call(holder, list(4097, entry::formatted))).contains("this class takes 4096");
  }

  @Test
  void idsThatAreOnlyReferredToCountToo() {
    assertThat(call("{'named':[%s]}", list(MANY, i -> "'" + colliding(i) + "'")))
        .contains("too many other object ids");
  }

  @Test
  void whatComesAgainOrDoesNotCollideIsTaken() {
    assertThat(call("{'named':[%s]}", list(MANY, "{'@id':'n%d'}"::formatted))).isEqualTo("0");
    assertThat(call("{'named':[{'@id':'a'},%s]}", list(MANY, i -> "'a'"))).isEqualTo("0");
    assertThat(call("{'byMethod':[%s]}", list(MANY, i -> "{'a':1}"))).isEqualTo("0");
  }

  @Test
  void idsOfLaterObjectsAreGuardedWhenTheSetGetsThem() {
    // The first id comes last, so all are added at once, and whole.
    String holder = "{'set':[%s],'entities':[%s]}";
    String ids = list(MANY, i -> "" + (MANY - i));

    assertThat(call(holder, ids, list(MANY, i -> "{'@id':%d,'group':7}".formatted(i + 1))))
        .contains("too many other elements of this set");
    assertThat(call(holder, ids, list(MANY, i -> "{'@id':%d,'group':%1$d}".formatted(i + 1))))
        .isEqualTo("" + MANY);
  }

  @Test
  void recordsThatDoubleByTheirIdsAreNotHashed() {
    IntFunction<String> doubling =
        i -> i == 0 ? "{'@id':0}" : "{'@id':%d,'left':%d,'right':%2$d}".formatted(i, i - 1);
    String holder = "{'pairs':[%s],'pairSet':[%s]}";

    assertThat(call(holder, list(60, doubling), "59")).contains("v.pairSet[0]", "by their ids");
    assertThat(call(holder, list(60, doubling), "{'@id':60,'left':59}")).contains("by their ids");
    assertThat(call(holder, list(60, doubling), "5,6")).isEqualTo("0");
  }

  /** "Aa" and "BB" have one hash code, and so have all strings of as many of them. */
  private static String colliding(int number) {
    return Integer.toBinaryString(1 << 13 | number).replace("0", "Aa").replace("1", "BB");
  }

  private String call(String holder, String... lists) {
    return Echo.call(endpoint, "size", holder.formatted((Object[]) lists)).toString();
  }

  private static String list(int count, IntFunction<String> entry) {
    return IntStream.range(0, count).mapToObj(entry).collect(joining(","));
  }
}
