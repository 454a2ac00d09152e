package io.stubwright.internal.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class SerialExecutorTest {
  private final List<String> ran = new ArrayList<>();

  @Test
  void itGoesOnAfterNoThreadCouldBeHad() {
    AtomicBoolean full = new AtomicBoolean(true);
    Executor serial =
        new SerialExecutor(
            task -> {
              if (full.getAndSet(false)) {
                throw new OutOfMemoryError("planted");
              }
              task.run();
            });

    assertThatThrownBy(() -> serial.execute(() -> ran.add("first"))).hasMessage("planted");
    serial.execute(() -> ran.add("second"));

    assertThat(ran).containsExactly("first", "second");
  }

  @Test
  void itGoesOnAfterATaskThrewAnError() {
    Executor serial = new SerialExecutor(Runnable::run);

    serial.execute(
        () -> {
          throw new StackOverflowError("planted");
        });
    serial.execute(() -> ran.add("next"));

    assertThat(ran).containsExactly("next");
  }

  @Test
  void aTaskRunsHereOnlyWhenNoneIsAheadAndThoseThatComeMeanwhileFollowIt() {
    List<Runnable> started = new ArrayList<>();
    List<String> ran = new ArrayList<>();
    SerialExecutor serial = new SerialExecutor(started::add);
    Runnable first =
        () -> {
          serial.execute(() -> ran.add("meanwhile"));
          assertThat(started).isEmpty();
          ran.add("here");
        };

    assertThat(serial.runHereIfIdle(first)).isTrue();
    assertThat(serial.runHereIfIdle(() -> ran.add("overtakes"))).isFalse();
    started.remove(0).run();

    assertThat(serial.runHereIfIdle(() -> ran.add("idle again"))).isTrue();
    assertThat(ran).containsExactly("here", "meanwhile", "idle again");
  }
}
