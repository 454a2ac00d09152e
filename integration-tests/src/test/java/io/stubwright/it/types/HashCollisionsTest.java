package io.stubwright.it.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonValue;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import java.time.Period;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Sets and maps whose values have one hash code. Work is counted in calls of {@code equals}. */
class HashCollisionsTest {
  private static final AtomicLong COMPARISONS = new AtomicLong();
  private static final String REFUSAL = "has the same hash code as too many other";

  record Point(int x, int y) {
    @Override
    public boolean equals(Object other) {
      COMPARISONS.incrementAndGet();
      return other instanceof Point point && x == point.x && y == point.y;
    }

    @Override
    public int hashCode() {
      return 31 * x + y;
    }
  }

  record Name(@JsonValue String text) {}

  @RpcService
  interface Hashed {
    Set<Point> points(Set<Point> value);

    Set<Set<Point>> nested(Set<Set<Point>> value);

    List<Set<Point>> many(List<Set<Point>> value);

    Set<List<Integer>> lists(Set<List<Integer>> value);

    Set<Map<String, Integer>> maps(Set<Map<String, Integer>> value);

    Set<JsonNode> trees(Set<JsonNode> value);

    Set<Object> anything(Set<Object> value);

    Set<String> strings(Set<String> value);

    Map<Name, Integer> names(Map<Name, Integer> value);

    Map<Period, Integer> periods(Map<Period, Integer> value);

    Map<Locale, Integer> locales(Map<Locale, Integer> value);

    List<Locale> localeList(List<Locale> value);
  }

  @RpcService
  interface Lister {
    List<Point> all();
  }

  @RpcService
  interface SetReader {
    Set<Point> all();
  }

  private static final Echo ECHO = new Echo(Hashed.class, HashCollisionsTest_HashedDispatcher::new);

  @BeforeEach
  void startCounting() {
    COMPARISONS.set(0);
  }

  static Stream<Arguments> collisions() {
    int n = 8192;
    return Stream.of(
        Arguments.of("lists", array(n, i -> "[%d,%d]".formatted(i, -31 * i))),
        Arguments.of("maps", array(n, i -> "{'%s':1}".formatted(twin(i)))),
        Arguments.of("trees", array(n, i -> "{'%s':1}".formatted(twin(i)))),
        Arguments.of("anything", array(n, i -> "['%s']".formatted(twin(i)))),
        Arguments.of("names", keys(n, HashCollisionsTest::twin)),
        Arguments.of("periods", keys(n, i -> "P%dY%dM".formatted(256 * (n - i), i))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("collisions")
  void areOneFaultThatNamesTheCause(String method, String value) {
    assertThat(ECHO.faults(method, value).values()).singleElement().asString().contains(REFUSAL);
  }

  @Test
  void theWorkDoesNotGrowWithTheSquare() {
    assertThat(ECHO.faults("points", line(20_000)).toString()).contains(REFUSAL);
    assertThat(COMPARISONS).hasValueLessThan(5_000_000);
  }

  @Test
  void setsInsideASetDoNotMultiplyTheWork() {
    // The sets differ in their last point only, so comparing two of them goes through both.
    String common = line(100).replace("]", ",");

    assertThat(ECHO.faults("nested", array(200, i -> common + point(100 + i) + "]")).toString())
        .contains(REFUSAL);
    assertThat(COMPARISONS).hasValueLessThan(10_000_000);
  }

  @Test
  void manySetsShareOneAllowance() {
    assertThat(ECHO.faults("many", array(20, i -> line(1500))).toString()).contains(REFUSAL);
    assertThat(COMPARISONS).hasValueLessThan(15_000_000);
  }

  @Test
  void localesAreBoundedWhereverTheyStand() {
    IntFunction<String> tag = i -> "en-" + twin(i).replaceAll("(.{8})(?=.)", "$1-");
    String refusal = "too many locales that have the same hash code";
    Locale[] real = Locale.getAvailableLocales();

    assertThat(ECHO.faults("locales", keys(2000, tag)).toString()).contains(refusal);
    assertThat(
            ECHO.faults("localeList", array(2000, i -> "'" + tag.apply(i) + "-x-" + i + "'"))
                .toString())
        .contains(refusal);
    assertThat(
            ECHO.result(
                "localeList", array(5000, i -> "'" + real[i % real.length].toLanguageTag() + "'")))
        .hasSize(5000);
  }

  @Test
  void aClientIsBoundedToo() {
    List<Point> points = IntStream.range(0, 20_000).mapToObj(i -> new Point(i, -31 * i)).toList();
    RpcEndpoint endpoint =
        RpcEndpoint.builder().add(new HashCollisionsTest_ListerDispatcher(() -> points)).build();

    assertThatThrownBy(
            new HashCollisionsTest_SetReaderClient(RpcTransport.inProcess(endpoint))::all)
        .hasMessageContaining(REFUSAL);
    assertThat(COMPARISONS).hasValueLessThan(5_000_000);
  }

  @Test
  void honestValuesAreRead() {
    // As many points have one hash code as in any grid of this size.
    String grid = array(50 * 1550, i -> "{'x':%d,'y':%d}".formatted(i % 50, i / 50));

    assertThat(ECHO.result("points", grid)).hasSize(50 * 1550);
    assertThat(ECHO.result("points", line(1000))).hasSize(1000);
    assertThat(ECHO.result("points", array(50_000, i -> point(i % 3)))).hasSize(3);
    assertThat(ECHO.result("strings", array(8192, i -> "'" + twin(i) + "'"))).hasSize(8192);
  }

  private static String line(int count) {
    return array(count, HashCollisionsTest::point);
  }

  private static String point(int x) {
    return "{'x':%d,'y':%d}".formatted(x, -31 * x);
  }

  /** One of 65,536 strings with the same hash code. */
  private static String twin(int index) {
    return IntStream.range(0, 16)
        .mapToObj(bit -> (index >> bit & 1) == 0 ? "Aa" : "BB")
        .collect(Collectors.joining());
  }

  private static String array(int count, IntFunction<String> element) {
    return IntStream.range(0, count).mapToObj(element).collect(Collectors.joining(",", "[", "]"));
  }

  private static String keys(int count, IntFunction<String> key) {
    return IntStream.range(0, count)
        .mapToObj(i -> "'" + key.apply(i) + "':1")
        .collect(Collectors.joining(",", "{", "}"));
  }
}
