package io.stubwright.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ElasticExecutorTest {
  private final Executor executor = new ElasticExecutor(Threads.daemons("test"));

  @Test
  void noTaskWaitsForAnotherToEnd() throws InterruptedException {
    Phaser together = new Phaser(200);
    CountDownLatch done = new CountDownLatch(200);
    for (int i = 0; i < 200; i++) {
      executor.execute(
          () -> {
            together.arriveAndAwaitAdvance();
            done.countDown();
          });
    }

    assertThat(done.await(30, TimeUnit.SECONDS)).isTrue();
  }

  @Test
  void noWakeUpIsLostWhileWorkersGoToRest() throws InterruptedException {
    Semaphore done = new Semaphore(0);
    for (int round = 0; round < 10_000; round++) {
      int tasks = 1 + round % 3;
      for (int i = 0; i < tasks; i++) {
        executor.execute(done::release);
      }

      assertThat(done.tryAcquire(tasks, 30, TimeUnit.SECONDS)).isTrue();
    }
  }
}
