package io.stubwright.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class UnaddressedFailuresTest {
  private final UnaddressedFailures<String> failures = new UnaddressedFailures<>();

  @Test
  void nobodyIsBlamedOnceASuspectHasGivenUp() {
    failures.add(2, "refused");
    assertThat(failures.decide(new TreeSet<>(List.of(1L, 2L)))).isNull();

    failures.onAbandoned(2);

    assertThat(failures.decide(new TreeSet<>(List.of(1L)))).isNull();
  }
}
