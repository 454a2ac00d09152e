package io.stubwright.ws.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ReadingPaceTest {
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

  private final ReadingPace pace = new ReadingPace(1000, 4000, 0);

  @Test
  void aPeerHasTimeToReadWhatWasWritten() {
    pace.wrote(5000, 0);
    pace.wrote(5000, SECOND);

    assertThat(pace.signDueAt()).isEqualTo(10 * SECOND);
  }

  @Test
  void aFullSocketMustTakeMoreAfterOneStep() {
    pace.wrote(1_000_000, SECOND);
    pace.full(true);

    assertThat(pace.signDueAt()).isEqualTo(5 * SECOND);
  }

  @Test
  void aPongTakesOffWhatCameBeforeItsPing() {
    pace.wrote(1_000_000, 0);
    byte[] bookmark = pace.bookmark();
    pace.wrote(2000, 0);
    pace.onPong(ByteBuffer.allocate(0), SECOND);
    assertThat(pace.signDueAt()).isEqualTo(1002 * SECOND);

    pace.onPong(ByteBuffer.wrap(bookmark), SECOND);
    assertThat(pace.signDueAt()).isEqualTo(3 * SECOND);
  }
}
