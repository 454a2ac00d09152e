package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.http.internal.common.Media;
import io.stubwright.spi.MethodSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/**
 * Sends the replies to GET with what caches need: freshness, a validator, and what they vary by.
 */
final class CachedReplies {
  private final RpcEndpoint endpoint;
  private final Map<String, ExchangeResponder.Plain> byMethod = new ConcurrentHashMap<>();

  CachedReplies(RpcEndpoint endpoint) {
    this.endpoint = endpoint;
  }

  ExchangeResponder.Plain of(MethodSpec<?> method) {
    return byMethod.computeIfAbsent(method.name(), name -> sender(method));
  }

  private ExchangeResponder.Plain sender(MethodSpec<?> method) {
    MethodSpec.ReadOnly policy = Objects.requireNonNull(method.readOnly());
    long seconds = policy.maxAge().toSeconds();
    String freshness = seconds == 0 ? "no-cache" : "max-age=" + seconds;
    String vary = vary(method, policy.shared());
    return (call, reply, own, failed) -> {
      if (failed) {
        call.send(200, own.with(Media.JSON_CONTENT).with(HttpCall.NOT_STORED), reply);
        return;
      }
      boolean shared = policy.shared() && own.first("Set-Cookie").isEmpty();
      String tag = "\"" + Sha256.base64(reply) + "\"";
      RpcHeaders headers =
          RpcHeaders.of("Cache-Control", (shared ? "public, " : "private, ") + freshness)
              .with(own)
              // Weak, as it stands for the reply whether that is compressed or not.
              .with("ETag", "W/" + tag)
              .plus("X-Content-Type-Options", "nosniff")
              .plus("Vary", vary);
      String known = String.join(",", call.headers("If-None-Match"));
      if (known.contains(tag) || known.equals("*")) {
        call.sendEmpty(304, headers);
      } else {
        call.send(200, headers.with(Media.JSON_CONTENT), reply);
      }
    };
  }

  /** Arguments that travel as headers are not in the URL, by which a cache finds its entries. */
  private String vary(MethodSpec<?> method, boolean shared) {
    List<String> names = new ArrayList<>(List.of("Origin", "Accept-Encoding"));
    boolean readsCookies = false;
    for (JsonNode described : endpoint.openRpc().path("methods")) {
      if (described.path("name").asString("").equals(method.name())) {
        described.path("x-headers").forEach(header -> names.add(header.path("name").asString("")));
        readsCookies = described.has("x-cookies");
      }
    }
    if (method.isStream()) {
      names.add("Accept");
    }
    if (!shared) {
      names.add("Authorization");
    }
    if (!shared || readsCookies) {
      names.add("Cookie");
    }
    return String.join(", ", names);
  }
}
