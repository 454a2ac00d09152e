package io.stubwright.internal.topic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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

  private static String word(Random random, String... parts) {
    StringBuilder word = new StringBuilder();
    random.ints(1 + random.nextInt(5), 0, parts.length).forEach(i -> word.append(parts[i]));
    return word.toString();
  }
}
