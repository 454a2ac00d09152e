package io.stubwright.http.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.stubwright.RpcEndpoint;
import io.stubwright.internal.options.HostSettings;
import io.stubwright.internal.options.ServerOptions;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  private static final Duration BRIEF = Duration.ofMillis(20);

  private final List<Listener> made = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Thread> dispatcher = new CompletableFuture<>();
  private final HostSettings host = settings();

  private static HostSettings settings() {
    ServerOptions options = new ServerOptions();
    options.mount("/rpc", RpcEndpoint.builder().build());
    return options.settings();
  }

  private Listener listener(InetSocketAddress address) throws IOException {
    Executor noteThread = exchange -> dispatcher.complete(Thread.currentThread());
    Listener listener = new Listener(host, address, noteThread, exchange -> {});
    made.add(listener);
    return listener;
  }

  /** Has the dispatcher's handler hear of an error, as the JVM would. */
  private void reportDeathOfDispatcher(PortKeeper port) throws Exception {
    try (Socket caller = new Socket(host.address().getAddress(), port.port())) {
      caller.getOutputStream().write('G');
      dispatcher
          .get(30, TimeUnit.SECONDS)
          .getUncaughtExceptionHandler()
          .uncaughtException(new Thread(() -> {}), new OutOfMemoryError("thrown by a test"));
    }
  }

  @Test
  void itOutlivesErrorsOfItsOwnAndStillRepairsThePort() throws Exception {
    AtomicInteger tries = new AtomicInteger();
    PortKeeper.Listeners fullHeap =
        address -> {
          if (address == null && tries.incrementAndGet() < 3) {
            throw new OutOfMemoryError("thrown by a test");
          }
          return listener(address);
        };
    PortKeeper port =
        new PortKeeper(fullHeap, host.address(), Duration.ZERO, Duration.ofMinutes(1));
    Watchdog watchdog = new Watchdog(Set.of(), port, BRIEF, BRIEF);
    watchdog.start();
    try {
      reportDeathOfDispatcher(port);

      await().ignoreExceptions().until(() -> made.get(1).port() == port.port());
      assertThat(tries).hasValue(3);
    } finally {
      port.stop();
      watchdog.stop();
    }
  }

  @Test
  void aPortThatCannotBeHadAgainEndsTheServerLoudly() throws Exception {
    // A listener that is already bound elsewhere fails every bind, as with a port that is taken.
    PortKeeper port =
        new PortKeeper(address -> listener(host.address()), host.address(), Duration.ZERO, BRIEF);
    CompletableFuture<Throwable> uncaught = new CompletableFuture<>();
    ThreadGroup heard =
        new ThreadGroup("heard") {
          @Override
          public void uncaughtException(Thread thread, Throwable failure) {
            uncaught.complete(failure);
          }
        };
    new Thread(heard, () -> new Watchdog(Set.of(), port, BRIEF, BRIEF).start()).start();
    reportDeathOfDispatcher(port);

    assertThat(uncaught.get(30, TimeUnit.SECONDS))
        .hasMessageContainingAll("has closed", ":" + port.port());
    assertThatThrownBy(() -> new Socket(host.address().getAddress(), port.port()).close())
        .isInstanceOf(ConnectException.class);
  }
}
