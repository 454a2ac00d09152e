package io.stubwright.internal.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RefusedOriginsTest {
  private final AtomicLong now = new AtomicLong(-5);
  private final List<String> lines = new ArrayList<>();
  private final RefusedOrigins refused = new RefusedOrigins(now::get, lines::add);

  @Test
  void anOriginIsLoggedOnceAMinute() {
    refused.report("https://a.example");
    now.addAndGet(TimeUnit.SECONDS.toNanos(59));
    refused.report("https://a.example");
    assertThat(lines).singleElement().asString().contains("\"https://a.example\"", "allowOrigins");

    now.addAndGet(TimeUnit.SECONDS.toNanos(1));
    refused.report("https://a.example");
    assertThat(lines).hasSize(2);
  }

  @Test
  void manyOriginsCannotFloodTheLogOrForgeALine() {
    for (int i = 0; i < 1000; i++) {
      refused.report("https://" + i + ".example\nERROR " + "x".repeat(10_000));
    }

    assertThat(lines).hasSize(10).allMatch(line -> line.length() < 400 && !line.contains("\n"));
    assertThat(lines.get(9)).endsWith("No more origins are logged for a minute.");
  }
}
