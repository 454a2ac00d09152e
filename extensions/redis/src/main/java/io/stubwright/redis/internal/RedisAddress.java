package io.stubwright.redis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.lettuce.core.RedisURI;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The URI that a user gave, for one server or for Sentinels. Its text form has no credentials. */
final class RedisAddress {
  private final RedisURI uri;
  private final @Nullable String sentinelUser;
  private final @Nullable String sentinelPassword;

  private RedisAddress(URI given, Duration connectTimeout) {
    uri = RedisURI.create(given);
    uri.setTimeout(connectTimeout);
    sentinelUser = parameter(given, "sentinelUser");
    sentinelPassword = parameter(given, "sentinelPassword");
  }

  @SuppressWarnings("UnusedException") // Its message quotes the URI, password and all.
  static RedisAddress parse(String text, Duration connectTimeout) {
    try {
      URI given = URI.create(text);
      if (!hasSplitPassword(given)) {
        return new RedisAddress(given, connectTimeout);
      }
    } catch (IllegalArgumentException | IllegalStateException invalid) {
      throw invalid();
    }
    throw invalid();
  }

  /** An unescaped /, ? or # in a password would make its first part the host, which is logged. */
  private static boolean hasSplitPassword(URI given) {
    String authority = given.getRawAuthority();
    String query = Objects.toString(given.getRawQuery(), "");
    // After a host that is plainly one, the value of a parameter may hold an @.
    String suspect = given.getHost() == null ? query : query.replaceAll("=[^&]*", "");
    return authority != null
        && (given.getRawPath() + given.getRawFragment() + suspect).contains("@");
  }

  private static IllegalArgumentException invalid() {
    return new IllegalArgumentException(
        "That is no Redis URI. The form is redis://[user:password@]host[:port][/database], or"
            + " redis-sentinel://[user:password@]host[:port][,host[:port]][/database]#primary. Write"
            + " rediss for TLS, and percent-encode the special characters of a password.");
  }

  private static @Nullable String parameter(URI given, String name) {
    for (String pair : Objects.toString(given.getRawQuery(), "").split("&", -1)) {
      if (pair.startsWith(name + "=")) {
        // In a URI a plus sign is itself, and no space as in a form.
        return URLDecoder.decode(pair.substring(name.length() + 1).replace("+", "%2B"), UTF_8);
      }
    }
    return null;
  }

  int database() {
    return uri.getDatabase();
  }

  /** The server that the URI names, if it names no Sentinels. */
  RedisURI server() {
    return uri;
  }

  /** Another server of the same group, with the same credentials, database and TLS settings. */
  RedisURI server(String host, int port) {
    RedisURI other = anonymous(host, port);
    other.setDatabase(uri.getDatabase());
    other.setClientName(uri.getClientName());
    other.applyAuthentication(uri);
    return other;
  }

  private RedisURI anonymous(String host, int port) {
    return RedisURI.Builder.redis(host, port).withSsl(uri).withTimeout(uri.getTimeout()).build();
  }

  List<RedisURI> sentinels() {
    return uri.getSentinels();
  }

  String primaryName() {
    return uri.getSentinelMasterId();
  }

  RedisURI withoutLogin(RedisURI sentinel) {
    return anonymous(sentinel.getHost(), sentinel.getPort());
  }

  /** A Sentinel with its own credentials, or with those of the servers if the URI has no others. */
  RedisURI withLogin(RedisURI sentinel) {
    RedisURI login = withoutLogin(sentinel);
    if (sentinelPassword == null) {
      login.applyAuthentication(uri);
    } else {
      login.setAuthentication(sentinelUser, sentinelPassword);
    }
    return login;
  }

  boolean hasSentinelLogin() {
    return sentinelPassword != null;
  }

  static String hostAndPort(RedisURI server) {
    return server.getHost() == null
        ? server.getSocket()
        : server.getHost() + ":" + server.getPort();
  }

  @Override
  public String toString() {
    return sentinels().isEmpty()
        ? "Redis at " + hostAndPort(uri)
        : "Redis "
            + primaryName()
            + " of the Sentinels at "
            + sentinels().stream().map(RedisAddress::hostAndPort).collect(joining(","));
  }
}
