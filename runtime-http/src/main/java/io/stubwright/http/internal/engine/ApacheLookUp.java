package io.stubwright.http.internal.engine;

import io.stubwright.http.internal.client.PostAttempt;
import io.stubwright.internal.util.Failures;
import io.stubwright.internal.util.Threads;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.jspecify.annotations.Nullable;

/** Looks a host up on another thread, so that a silent name server cannot outlast a deadline. */
final class ApacheLookUp implements DnsResolver {
  /** Apache does not tell a resolver whose request it serves. */
  private static final ThreadLocal<@Nullable PostAttempt> SERVED = new ThreadLocal<>();

  void serve(@Nullable PostAttempt attempt) {
    SERVED.set(attempt);
  }

  @Override
  public InetAddress[] resolve(String host) throws UnknownHostException {
    CompletableFuture<InetAddress[]> found = new CompletableFuture<>();
    Objects.requireNonNull(SERVED.get()).onAbort(() -> found.cancel(false));
    Threads.shared().execute(() -> lookUp(host, found));
    try {
      return found.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw unknown(host, interrupted);
    } catch (ExecutionException failed) {
      throw unknown(host, Failures.unwrap(failed));
    }
  }

  private static void lookUp(String host, CompletableFuture<InetAddress[]> found) {
    try {
      found.complete(SystemDefaultDnsResolver.INSTANCE.resolve(host));
    } catch (UnknownHostException | RuntimeException | Error failure) {
      found.completeExceptionally(failure);
    }
  }

  private static UnknownHostException unknown(String host, Throwable cause) {
    UnknownHostException unknown = new UnknownHostException(host);
    unknown.initCause(cause);
    return unknown;
  }

  @Override
  public String resolveCanonicalHostname(String host) {
    return host;
  }
}
