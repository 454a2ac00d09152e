package io.stubwright.ws.internal.protocol;

import static io.stubwright.ws.internal.protocol.Liveness.Verdict.DEAD;
import static io.stubwright.ws.internal.protocol.Liveness.Verdict.FINE;
import static io.stubwright.ws.internal.protocol.Liveness.Verdict.PING;
import static io.stubwright.ws.internal.protocol.Liveness.Verdict.STALLED;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LivenessTest {
  private final Liveness liveness =
      new Liveness(new Liveness.Settings(Duration.ofNanos(30), 3, Duration.ofNanos(10)), 0);

  private List<Liveness.Verdict> at(long... times) {
    return Arrays.stream(times).mapToObj(liveness::check).toList();
  }

  @Test
  void aPeerIsDeadWhenThreePingsHaveEachHadTheirTime() {
    assertThat(at(29, 30, 59, 60, 90, 119, 120))
        .containsExactly(FINE, PING, FINE, PING, PING, FINE, DEAD);
  }

  @Test
  void anySignOfLifeStartsTheCountAgain() {
    at(30, 60, 90);
    liveness.heard();

    assertThat(at(120, 150, 180, 210)).containsExactly(PING, PING, PING, DEAD);
  }

  @Test
  void aPauseOfThisProcessIsOneMissAndNotMany() {
    assertThat(at(30, 10_000, 10_001)).containsExactly(PING, PING, FINE);
  }

  @Test
  void silenceDoesNotCountWhileThisSideDoesNotRead() {
    liveness.paused(true);

    assertThat(at(30, 60, 90, 120, 150)).containsOnly(PING);
  }

  @Test
  void aMessagesTimeRunsFromItsFirstPart() {
    liveness.messageUnfinished(0);
    liveness.messageFinished();
    liveness.messageUnfinished(5);
    liveness.messageUnfinished(12);

    assertThat(at(14, 15)).containsExactly(FINE, STALLED);
  }

  @Test
  void aMessagesTimeStandsStillWhileThisSideDoesNotRead() {
    liveness.messageUnfinished(0);
    at(4);
    liveness.paused(true);
    assertThat(at(12, 20)).containsOnly(FINE);
    liveness.paused(false);

    assertThat(at(25, 26)).containsExactly(FINE, STALLED);
  }

  @Test
  void noPingIsMissedUntilTheFirstCanHaveArrived() {
    at(30);
    liveness.pingArrivesBy(100);
    at(60);
    liveness.pingArrivesBy(1000);

    assertThat(at(90, 120, 150, 180)).containsExactly(PING, PING, PING, DEAD);
  }

  @Test
  void aSenderThatIsSilentAfterALongPauseGetsNoSecondTimeOut() {
    long second = Duration.ofSeconds(1).toNanos();
    Liveness patient =
        new Liveness(new Liveness.Settings(Duration.ofHours(1), 3, Duration.ofSeconds(60)), 0);
    patient.messageUnfinished(0);
    patient.paused(true);
    assertThat(patient.check(100 * second)).isEqualTo(FINE);
    patient.paused(false);
    patient.messageUnfinished(101 * second);

    assertThat(patient.check(102 * second)).isEqualTo(FINE);
    assertThat(patient.check(103 * second)).isEqualTo(STALLED);
  }
}
