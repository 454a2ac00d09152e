package io.stubwright.internal.topic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopicIndexTest {
  private final TopicIndex<String> index = new TopicIndex<>();

  @ParameterizedTest
  @CsvSource({
    "tech.*, tech.a.b, true",
    "tech.*, tech., true",
    "tech.*, techx, false",
    "?, 🌍, true",
    "[a-c]x, bx, true",
    "[!a-c]x, bx, false",
    "[]], ], true",
    "[a-], -, true",
    "[*], a, false",
    "a, A, false"
  })
  void matches(String pattern, String topic, boolean expected) {
    index.add(pattern, "s");

    assertThat(index.match(topic).contains("s")).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[", "[]", "a[!b", "[z-a]"})
  void refuses(String pattern) {
    assertThatIllegalArgumentException().isThrownBy(() -> index.add(pattern, "s"));
    assertThat(index.isEmpty()).isTrue();
  }

  @Test
  void aPatternThatWouldMakeABacktrackerHangIsNoTrouble() {
    index.add("*a".repeat(127) + "b", "s");

    assertThat(index.match("a".repeat(256))).isEmpty();
  }

  @Test
  void agreesWithRegularExpressionsAndLeavesNothingBehind() {
    Random random = new Random(1);
    List<String> patterns = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      patterns.add(word(random, "a", "b", "*", "?", "[ab]", "[^a]"));
      index.add(patterns.get(i), patterns.get(i));
    }

    for (int i = 0; i < 300; i++) {
      String topic = word(random, "a", "b", "c");
      assertThat(index.match(topic))
          .hasSameElementsAs(
              patterns.stream()
                  .filter(glob -> topic.matches(glob.replace("*", ".*").replace("?", ".")))
                  .toList());
    }
    patterns.forEach(pattern -> index.remove(pattern, pattern));
    assertThat(index.isEmpty()).isTrue();
  }

  @Test
  void staysRightWhilePatternsComeAndGo() {
    Random random = new Random(2);
    Set<String> present = new HashSet<>();
    for (int i = 0; i < 3000; i++) {
      String pattern = word(random, "a", "🌍", "*", "[a-b]", "[a🌍]");
      String subscription = random.nextInt(3) + pattern;
      if (present.add(subscription)) {
        index.add(pattern, subscription);
      } else {
        present.remove(subscription);
        index.remove(pattern, subscription);
      }
      if (i % 20 == 0) {
        String topic = word(random, "a", "b", "🌍", "🌎");
        assertThat(index.match(topic))
            .hasSameElementsAs(
                present.stream()
                    .filter(each -> topic.matches(each.substring(1).replace("*", ".*")))
                    .toList());
      }
    }
    present.forEach(each -> index.remove(each.substring(1), each));
    assertThat(index.isEmpty()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "x, 0, '', 200",
    "x, 240, '', 200",
    "x, 240, *, 700",
    "?, 240, '', 700",
    "*a, 120, '', 700"
  })
  void aSubscriptionTakesLittleBeyondItsText(String filler, int times, String end, int most) {
    List<String> patterns =
        IntStream.range(0, 20_000).mapToObj(i -> i + "." + filler.repeat(times) + end).toList();
    long before = usedHeap();

    patterns.forEach(pattern -> index.add(pattern, "s"));

    assertThat((usedHeap() - before) / patterns.size()).isLessThan(most);
    assertThat(index.match("7." + filler.repeat(times))).containsExactly("s");
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static String word(Random random, String... parts) {
    StringBuilder word = new StringBuilder();
    random.ints(1 + random.nextInt(5), 0, parts.length).forEach(i -> word.append(parts[i]));
    return word.toString();
  }
}
