package io.stubwright.it.types;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.SetMultimap;
import io.stubwright.Models;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcService;
import io.stubwright.jackson.Jackson2Fallback;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Some of Guava's maps hash more than their keys. */
class GuavaCollisionsTest {
  record Code(String text) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    Code {}

    @Override
    public int hashCode() {
      return 1;
    }
  }

  static final class Holder {
    public SetMultimap<Code, Code> sets;
    public ImmutableBiMap<String, Code> both;
    public HashBasedTable<String, Code, Integer> table;

    @JsonCreator
    private Holder() {}
  }

  @RpcService(models = Models.JACKSON_2, fallback = Jackson2Fallback.class)
  interface Taker {
    void take(Holder v);
  }

  private final RpcEndpoint endpoint =
      RpcEndpoint.builder().add(new GuavaCollisionsTest_TakerDispatcher(v -> {})).build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'sets':{'a':[%s]}}   | 'value#'
          {'sets':{%s}}         | 'key#':[]
          {'both':{%s}}         | '#':'value#'
          {'table':{'a':{%s}}}  | 'column#':1
          """)
  void refusesManyOfOneHashCodeAndTakesAFew(String holder, String entry) {
    assertThat(call(holder, entry, 6000)).contains("has the same hash code as too many");
    assertThat(call(holder, entry, 100)).contains("\"result\"");
  }

  private String call(String holder, String entry, int count) {
    String entries =
        IntStream.range(0, count).mapToObj(i -> entry.replace("#", "" + i)).collect(joining(","));
    String request =
        "{'jsonrpc':'2.0','id':1,'method':'take','params':[" + holder.formatted(entries) + "]}";
    return new String(endpoint.handle(request.replace('\'', '"').getBytes(UTF_8)).join(), UTF_8);
  }
}
