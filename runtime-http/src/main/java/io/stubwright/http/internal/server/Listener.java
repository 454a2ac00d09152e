package io.stubwright.http.internal.server;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.stubwright.http.internal.common.JdkDefaults;
import io.stubwright.internal.options.HostSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/**
 * One server of the JDK's, and a watch on its threads. An {@link Error} on the thread that
 * dispatches its sockets, or on one of its timers, would otherwise end that thread for good while
 * the port stays open.
 */
final class Listener {
  private static final int BACKLOG = 4096;
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

  /**
   * The JDK's threads join the group of the thread that makes them, which is how they are found.
   */
  private final ThreadGroup threads = new ThreadGroup("stubwright-http");

  private final CompletableFuture<Boolean> watched = new CompletableFuture<>();
  private final Thread.UncaughtExceptionHandler onDeath = this::resume;
  private final HttpServer server;
  private volatile @Nullable Throwable failure;

  /** With no address it is not bound until {@link #bindAndStart}. */
  Listener(
      HostSettings host,
      @Nullable InetSocketAddress address,
      Executor requests,
      HttpHandler handler)
      throws IOException {
    server = inGroup(() -> create(host, address));
    server.createContext("/", handler);
    server.setExecutor(
        exchange -> {
          // A worker that started any earlier would be taken for one of the JDK's threads.
          watched.join();
          requests.execute(exchange);
        });
  }

  /** Starts one that was made with an address. */
  void start() throws IOException {
    inGroup(this::startAndWatch);
  }

  /** May be tried again if the address is in use. */
  void bindAndStart(InetSocketAddress address) throws IOException {
    inGroup(
        () -> {
          server.bind(address, BACKLOG);
          return startAndWatch();
        });
  }

  int port() {
    return server.getAddress().getPort();
  }

  /** What has struck one of its threads; null while they are well. */
  @Nullable Throwable failure() {
    return failure;
  }

  /** Frees the port at once. Blocks for at most so long, and then closes every connection. */
  void stop(int seconds) {
    server.stop(seconds);
  }

  private HttpServer startAndWatch() {
    try {
      server.start();
      Thread[] found = new Thread[threads.activeCount() + 1];
      for (int i = threads.enumerate(found) - 1; i >= 0; i--) {
        found[i].setUncaughtExceptionHandler(onDeath);
      }
      return server;
    } finally {
      watched.complete(true);
    }
  }

  /**
   * Runs on the dying thread, and enters its loop again. Only the dispatcher's loop can free the
   * port, and it also carries the responses that are under way. A timer's loop returns at once.
   */
  @SuppressWarnings("DoNotCall") // It is the same thread that runs its task again.
  private void resume(Thread thread, Throwable cause) {
    failure = cause;
    boolean reported = false;
    while (true) {
      try {
        if (!reported) {
          reported = true;
          // The application's default handler hears of it as it would without this one.
          threads.uncaughtException(thread, cause);
        }
        thread.run();
        return;
      } catch (Throwable again) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  private HttpServer inGroup(Callable<HttpServer> step) throws IOException {
    FutureTask<HttpServer> task = new FutureTask<>(step);
    Thread thread = new Thread(threads, task, "stubwright-http-start");
    thread.setDaemon(true);
    thread.start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException later) {
          interrupted = true;
        }
      }
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw failed.getCause() instanceof IOException io ? io : new IOException(failed.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static HttpServer create(HostSettings host, @Nullable InetSocketAddress address)
      throws IOException {
    JdkDefaults.forServer();
    SSLContext tls = host.tls();
    if (tls == null) {
      return HttpServer.create(address, BACKLOG);
    }
    SSLParameters parameters = tls.getDefaultSSLParameters();
    parameters.setNeedClientAuth(host.needsClientCertificate());
    HttpsServer secure = HttpsServer.create(address, BACKLOG);
    secure.setHttpsConfigurator(
        new HttpsConfigurator(tls) {
          @Override
          public void configure(HttpsParameters connection) {
            connection.setSSLParameters(parameters);
          }
        });
    return secure;
  }
}
