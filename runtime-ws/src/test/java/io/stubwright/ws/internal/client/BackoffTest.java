package io.stubwright.ws.internal.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackoffTest {
  private final Backoff backoff = new Backoff(10, Duration.ofMillis(500), Duration.ofSeconds(60));

  @ParameterizedTest
  @CsvSource({
    "0, 0, 500",
    "1, 0, 1000",
    "6, 0, 32000",
    "7, 0, 60000",
    "5000, 0, 60000",
    "1, 1, 750",
    "9, 0.5, 52500"
  })
  void itDoublesUpToTheLongestLessItsJitter(int earlier, double random, long millis) {
    assertThat(backoff.delay(earlier, random)).isEqualTo(Duration.ofMillis(millis));
  }
}
