package io.stubwright.http.internal.rules;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.spi.MethodSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * Sends the replies to GET with what caches need: freshness, a validator, and what they vary by.
 */
final class CachedReplies {
  private static final Pattern HEADER_NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");

  private final RpcEndpoint endpoint;
  private final Map<String, List<String>> varyByMethod = new ConcurrentHashMap<>();

  CachedReplies(RpcEndpoint endpoint) {
    this.endpoint = endpoint;
  }

  /**
   * A shared cache answers without asking the server, and so without its authenticator and rules.
   */
  void warnOfSharedMethodsThatAreProtected() {
    boolean authenticates = Hosts.authenticates(endpoint);
    for (MethodSpec<?> method : Hosts.methods(endpoint)) {
      MethodSpec.ReadOnly policy = method.readOnly();
      if (policy != null && policy.shared() && (authenticates || !method.rules().isEmpty())) {
        Log.warn(
            "SECURITY: the method "
                + Text.quoted(method.name())
                + " has @RpcReadOnly(shared = true), but "
                + (method.rules().isEmpty()
                    ? "its endpoint has an authenticator"
                    : "it requires the rules " + method.rules())
                + ". A proxy or CDN may store one caller's reply and give it to anyone, with no check of credentials."
                + " Remove shared = true. If the reply is public, serve the method with no rules on an endpoint that has no authenticator.");
      }
    }
  }

  void send(MethodSpec<?> method, HttpCall call, ExchangeResponder.Reply reply) throws IOException {
    RpcHeaders own = reply.headers();
    if (reply.failed()) {
      call.send(200, own.with(Media.JSON_CONTENT).with(HttpCall.NOT_STORED), reply.body());
      return;
    }
    MethodSpec.ReadOnly policy = Objects.requireNonNull(method.readOnly());
    long seconds = policy.maxAge().toSeconds();
    String freshness = seconds == 0 ? "no-cache" : "max-age=" + seconds;
    boolean shared = policy.shared() && own.first("Set-Cookie").isEmpty();
    String tag = "\"" + Sha256.base64(reply.body()) + "\"";
    List<String> vary = varyByMethod.computeIfAbsent(method.name(), name -> inputHeaders(method));
    RpcHeaders headers =
        RpcHeaders.of("Cache-Control", (shared ? "public, " : "private, ") + freshness)
            .with(own)
            // Weak, as it stands for the reply whether that is compressed or not.
            .with("ETag", "W/" + tag)
            .plus("X-Content-Type-Options", "nosniff")
            .plus(
                "Vary",
                String.join(
                    ", ", shared ? vary : withCredentials(vary, reply.credentialHeaders())));
    String known = String.join(",", call.headers("If-None-Match"));
    if (known.contains(tag) || known.equals("*")) {
      call.sendEmpty(304, headers);
    } else {
      call.send(200, headers.with(Media.JSON_CONTENT), reply.body());
    }
  }

  /** A cache finds its entries by URL, so it must be told of arguments that travel as headers. */
  private List<String> inputHeaders(MethodSpec<?> method) {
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
    if (readsCookies) {
      names.add("Cookie");
    }
    return List.copyOf(names);
  }

  /** One browser may call as several users, and must not give one of them another's reply. */
  private static List<String> withCredentials(List<String> inputs, List<String> lookedFor) {
    List<String> names = new ArrayList<>(inputs);
    for (List<String> more : List.of(List.of("Authorization", "Cookie"), lookedFor)) {
      for (String name : more) {
        // No request has a header under any other name, and it would garble this one.
        if (HEADER_NAME.matcher(name).matches()
            && names.stream().noneMatch(name::equalsIgnoreCase)) {
          names.add(name);
        }
      }
    }
    return names;
  }
}
