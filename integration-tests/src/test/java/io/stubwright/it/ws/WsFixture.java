package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.stubwright.RpcClosedException;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcSession;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.ws.RpcWsClient;
import io.stubwright.ws.RpcWsServer;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.slf4j.LoggerFactory;

/** Servers, clients and raw sockets on loopback, all closed after each test. */
abstract class WsFixture {
  static final Duration BRIEF = Duration.ofMillis(100);
  static final Duration SOON = Duration.ofMillis(10);

  final LabService lab = new LabService();
  final LabService callbacks = new LabService();
  private final Deque<AutoCloseable> resources = new ConcurrentLinkedDeque<>();

  final <T extends AutoCloseable> T closeAfter(T resource) {
    resources.push(resource);
    return resource;
  }

  @AfterEach
  final void closeResources() throws Exception {
    lab.close();
    callbacks.close();
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
  }

  static RpcWsServer.Builder server(RpcEndpoint endpoint) {
    return RpcWsServer.builder().mount("/rpc", endpoint);
  }

  final RpcWsServer start(RpcWsServer.Builder server) {
    return closeAfter(server.start());
  }

  final RpcWsServer serve(RpcEndpoint endpoint) {
    return start(server(endpoint));
  }

  /** A client that serves {@link #callbacks}, and is quick to reconnect and slow to give up. */
  final RpcWsClient.Builder client(URI uri) {
    return RpcWsClient.builder(uri)
        .endpoint(callbacks.endpoint().build())
        .retry(1000, SOON)
        .reconnectDelay(SOON, Duration.ofMillis(50));
  }

  final RpcWsClient.Builder client(RpcWsServer server) {
    return client(server.uri("/rpc"));
  }

  final RpcWsClient connect(RpcWsClient.Builder client) {
    return closeAfter(client.connect());
  }

  final RawSocket raw(RpcWsServer server) throws IOException {
    return closeAfter(new RawSocket(server.port()));
  }

  static RpcSession onlySession(RpcEndpoint endpoint) {
    return eventually().until(endpoint::sessions, sessions -> sessions.size() == 1).get(0);
  }

  /** Waits until the client can make a call. */
  static void awaitWorking(RpcTransport client) {
    eventually()
        .ignoreExceptionsMatching(
            failure -> failure instanceof RpcClosedException || failure instanceof RpcException)
        .until(() -> new ConformanceClient(client).echo("there").equals("there"));
  }

  static List<Thread> threadsNamed(String prefix) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith(prefix))
        .toList();
  }

  /** Runs on a thread of its own, since the JDK's client needs the common pool to connect. */
  static <T> Future<T> aside(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** What the library logs from now to the end of the test: level, text and any cause. */
  final List<String> log() {
    List<String> lines = new CopyOnWriteArrayList<>();
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            var cause = event.getThrowableProxy();
            lines.add(
                event.getLevel()
                    + " "
                    + event.getFormattedMessage()
                    + (cause == null ? "" : ": " + cause.getMessage()));
          }
        };
    Logger logger = (Logger) LoggerFactory.getLogger("io.stubwright");
    appender.start();
    logger.addAppender(appender);
    closeAfter(() -> logger.detachAppender(appender));
    return lines;
  }
}
