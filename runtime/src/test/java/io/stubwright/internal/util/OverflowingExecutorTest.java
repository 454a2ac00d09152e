package io.stubwright.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;

class OverflowingExecutorTest {
  @Test
  void tasksOverflowOnlyWhileTheFirstExecutorIsFull() {
    List<Runnable> first = new ArrayList<>();
    List<Runnable> overflow = new ArrayList<>();
    Executor executor = new OverflowingExecutor(first::add, 2, overflow::add);

    for (int i = 0; i < 5; i++) {
      executor.execute(() -> {});
    }
    assertThat(overflow).hasSize(3);
    first.get(0).run();
    executor.execute(() -> {});

    assertThat(first).hasSize(3);
    assertThat(overflow).hasSize(3);
  }
}
