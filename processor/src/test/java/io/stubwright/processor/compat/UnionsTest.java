package io.stubwright.processor.compat;

import static io.stubwright.processor.compat.Documents.breaks;
import static io.stubwright.processor.compat.Documents.returning;
import static io.stubwright.processor.compat.Documents.taking;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Unions with no tag, of sizes at which a search that tries every way through would never end. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnionsTest {
  private static final String STRING = "{'type': 'string'}";
  private static final String NULL = "{'type': 'null'}";

  @Test
  void nestedUnionsGiveTheOneBreakAtTheirBottom() {
    IntFunction<String> level =
        i -> union(5, k -> object("'m%d': {}, 'next': @T%d, 'top': @T0".formatted(k, i + 1)));

    assertThat(breaks(returning(chain(40, level, STRING)), returning(chain(40, level, STRING))))
        .isEmpty();
    assertThat(breaks(taking(chain(40, level, STRING)), taking(chain(40, level, NULL))))
        .containsExactly("T39.next no longer accepts a string");
  }

  @Test
  void unionsOfTheSameUnionsAreFlattenedOnce() {
    IntFunction<String> level = i -> union(3, k -> "{'anyOf': [@T%d]}".formatted(i + 1));

    assertThat(breaks(returning(chain(40, level, STRING)), returning(chain(40, level, NULL))))
        .containsExactly("m:result may now be null");
  }

  @Test
  void aLongChainOfTypesNeedsNoDeepStack() {
    IntFunction<String> level = i -> object("'next': @T" + (i + 1));

    assertThat(breaks(taking(chain(5000, level, STRING)), taking(chain(5000, level, NULL))))
        .containsExactly("T4999.next no longer accepts a string");
  }

  /** B fits X only if A fits P, which is assumed at first and then found untrue. */
  @Test
  void whatRestedOnAFailedAssumptionFailsWithIt() {
    String before =
        "'T0': %s, 'A': %s, 'B': %s"
            .formatted(
                object("'first': @A, 'second': @B"),
                object("'b': @B, 'z': " + STRING),
                object("'a': @A"));
    String after =
        "'T0': %s, 'P': %s, 'X': %s"
            .formatted(
                object("'first': {'anyOf': [@P, {'type': 'object'}]}, 'second': @X"),
                object("'b': @X, 'z': " + NULL),
                object("'a': @P"));

    assertThat(breaks(taking(before), taking(after)))
        .containsExactly("A.z no longer accepts a string");
  }

  @Test
  void anAlternativeThatTakesNearlyAnythingHidesNoChangeInAResult() {
    String union =
        "'T0': {'oneOf': [@Full, @Empty]}, 'Empty': %s, 'Full': ".formatted(object("'id': {}"));
    Document before = returning(union + object("'id': {}, 'value': " + STRING));

    assertThat(breaks(before, before)).isEmpty();
    assertThat(breaks(before, returning(union + object("'id': {}, 'value': " + NULL))))
        .containsExactly("Full.value may now be null");
  }

  @Test
  void aProductOfUnionsThatIsTooLargePassesOnlyUnchanged() {
    IntFunction<String> factor = i -> union(2, k -> object("'m%d_%d': @Leaf".formatted(i, k)));
    String product = "'T0': {'allOf': [%s]}, 'Leaf': ".formatted(joined(30, factor));

    assertThat(breaks(taking(product + STRING), taking(product + STRING))).isEmpty();
    assertThat(breaks(taking(product + STRING), taking(product + NULL)))
        .containsExactly("m:p has changed, and has too many combinations to be compared");
  }

  private static String chain(int length, IntFunction<String> level, String last) {
    return joined(length + 1, i -> "'T" + i + "': " + (i < length ? level.apply(i) : last));
  }

  private static String union(int size, IntFunction<String> option) {
    return "{'oneOf': [" + joined(size, option) + "]}";
  }

  private static String object(String members) {
    return "{'type': 'object', 'properties': {" + members + "}}";
  }

  private static String joined(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(", "));
  }
}
