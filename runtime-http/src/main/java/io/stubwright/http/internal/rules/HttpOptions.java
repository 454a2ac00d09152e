package io.stubwright.http.internal.rules;

import io.stubwright.internal.util.Options;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The options of the HTTP rules, with their defaults and checks. The public builder of each HTTP
 * host keeps one and forwards to it. For one thread.
 */
public final class HttpOptions {
  private final Map<String, Callable<Boolean>> healthChecks = new LinkedHashMap<>();
  private final Map<String, URI> webSocketsElsewhere = new LinkedHashMap<>();
  private boolean webSocketAtMounts;
  private boolean gzipReplies = true;
  private boolean corsLeftToHost;
  private Duration heartbeat = Duration.ofSeconds(10);
  private String healthPath = "/health";
  private boolean servesHealth = true;
  private @Nullable String explorerPath;

  public void gzipReplies(boolean on) {
    gzipReplies = on;
  }

  public void leaveCorsToHost() {
    corsLeftToHost = true;
  }

  public void heartbeat(Duration interval) {
    heartbeat = interval;
  }

  public void health(String path) {
    healthPath = path;
  }

  public void health(boolean served) {
    servesHealth = served;
  }

  public void healthCheck(String name, Callable<Boolean> check) {
    if (name.equals(HealthResource.HUB_CHECK) || healthChecks.putIfAbsent(name, check) != null) {
      throw new IllegalArgumentException("There is already a health check named " + name);
    }
  }

  public void explorer(String path) {
    explorerPath = path;
  }

  /** Tells the explorer that this host takes WebSocket handshakes at its mounted paths. */
  public void webSocketAtMounts() {
    webSocketAtMounts = true;
  }

  /** Tells the explorer that another server has the endpoint at this path over WebSocket. */
  public void explorerWebSocket(String path, URI address) {
    webSocketsElsewhere.put(path, address);
  }

  /** Throws {@link IllegalArgumentException} if an option is out of range. */
  public HttpSettings settings() {
    return new HttpSettings(
        gzipReplies,
        corsLeftToHost,
        Options.positive("heartbeat", heartbeat),
        servesHealth ? healthPath : null,
        Collections.unmodifiableMap(new LinkedHashMap<>(healthChecks)),
        explorerPath,
        new WebSocketAddresses(webSocketAtMounts, webSocketsElsewhere));
  }
}
