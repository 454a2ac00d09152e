package io.stubwright.http.internal.client;

import java.net.CookieHandler;
import java.net.ProxySelector;
import java.net.URI;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A library that sends requests to one address. It retries nothing, and keeps no deadline. */
public interface HttpEngine {
  /**
   * What an engine connects by.
   *
   * @param tls null for the JVM's context
   * @param http2 null if none was chosen
   */
  record Settings(
      URI uri,
      ProxySelector proxies,
      Duration connectTimeout,
      @Nullable SSLContext tls,
      @Nullable CookieHandler cookies,
      @Nullable Boolean http2) {
    public boolean isSecure() {
      return "https".equalsIgnoreCase(uri.getScheme());
    }

    /** Whether finding the host may wait for a name server, which no interrupt or abort can end. */
    public boolean needsLookUp() {
      return !uri.getHost().matches("(?i)localhost|\\d+(\\.\\d+){3}|\\[.*]");
    }
  }

  /** Sends the request, and reports to it what comes of that. Does not block. */
  void start(PostAttempt attempt);

  /** Does not block. The attempts that were under way have been aborted. */
  void close();
}
