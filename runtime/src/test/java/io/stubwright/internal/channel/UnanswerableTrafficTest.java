package io.stubwright.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class UnanswerableTrafficTest {
  private final AtomicLong nanos = new AtomicLong();
  private final UnanswerableTraffic traffic = new UnanswerableTraffic(nanos::get);

  @Test
  void aMessageIsSuspectedForASecond() {
    traffic.onSent();
    assertThat(traffic.isSuspect()).isTrue();

    nanos.addAndGet(TimeUnit.SECONDS.toNanos(1));

    assertThat(traffic.isSuspect()).isFalse();
  }

  @Test
  void onlyTheReplyToALaterCallClearsIt() {
    long earlierCall = traffic.mark();
    traffic.onSent();
    long laterCall = traffic.mark();

    traffic.clear(earlierCall);
    assertThat(traffic.isSuspect()).isTrue();
    traffic.clear(laterCall);
    assertThat(traffic.isSuspect()).isFalse();
  }
}
