package io.stubwright.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class UnaddressedFailuresTest {
  private final AtomicLong nanos = new AtomicLong();
  private final UnaddressedFailures<String> failures = new UnaddressedFailures<>(nanos::get);

  @Test
  void aNotificationIsSuspectedForASecond() {
    failures.onNotificationSent(0);
    assertThat(failures.mayConcernNotification()).isTrue();

    nanos.addAndGet(TimeUnit.SECONDS.toNanos(1));

    assertThat(failures.mayConcernNotification()).isFalse();
  }

  @Test
  void onlyTheReplyToALaterMessageClearsANotification() {
    failures.onNotificationSent(1);

    failures.onAnswered(1);
    assertThat(failures.mayConcernNotification()).isTrue();
    failures.onAnswered(2);
    assertThat(failures.mayConcernNotification()).isFalse();
  }

  @Test
  void nobodyIsBlamedOnceASuspectHasGivenUp() {
    failures.add(2, "refused");
    assertThat(failures.decide(new TreeSet<>(List.of(1L, 2L)))).isNull();

    failures.onAbandoned(2);

    assertThat(failures.decide(new TreeSet<>(List.of(1L)))).isNull();
  }
}
