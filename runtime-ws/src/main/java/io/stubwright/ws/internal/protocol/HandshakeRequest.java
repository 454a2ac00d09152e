package io.stubwright.ws.internal.protocol;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.net.HeaderSyntax;
import io.stubwright.internal.net.OriginPolicy;
import io.stubwright.internal.net.QueryString;
import io.stubwright.internal.net.RequestPath;
import io.stubwright.ws.internal.protocol.HandshakeRefusal.Status;
import java.net.InetAddress;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.java_websocket.drafts.Draft;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.exceptions.InvalidHandshakeException;
import org.java_websocket.handshake.HandshakeImpl1Client;
import org.java_websocket.handshake.HandshakeImpl1Server;
import org.jspecify.annotations.Nullable;

/**
 * What a handshake asks for. It is read here because Java-WebSocket runs the values of a repeated
 * header together, which would garble {@code X-Forwarded-For}.
 *
 * @param headers with a token that came as a subprotocol moved to {@code Authorization}
 */
public record HandshakeRequest(
    String path, Map<String, String> query, RpcHeaders headers, List<String> subprotocols) {
  public static final String EXTENSIONS = "Sec-WebSocket-Extensions";
  static final String TOKEN = "[!#$%&'*+.^_`|~0-9A-Za-z-]+";
  static final String BEARER = "bearer.";
  static final String PROTOCOL = "Sec-WebSocket-Protocol";
  private static final String KEY = "Sec-WebSocket-Key";
  private static final Pattern SIXTEEN_BYTES = Pattern.compile("[A-Za-z0-9+/]{22}==");
  private static final Pattern HEADER = Pattern.compile(TOKEN + ":[\\t -~\\x80-\\xff]*");

  /** Takes the bytes up to and with the empty line. */
  public static HandshakeRequest parse(byte[] head) throws HandshakeRefusal {
    String[] lines = new String(head, StandardCharsets.ISO_8859_1).split("\r\n", 0);
    String[] request = lines.length == 0 ? lines : lines[0].split(" ", -1);
    if (request.length != 3 || !request[2].startsWith("HTTP/")) {
      throw new HandshakeRefusal(Status.BAD_REQUEST, "this is no HTTP request");
    }
    Map<String, List<String>> headers = readHeaders(lines);
    if (!isUpgrade(request[0], request[2], headers)) {
      throw new HandshakeRefusal(
          Status.UPGRADE_REQUIRED,
          "this port serves WebSocket alone; a proxy must use HTTP/1.1 and pass Upgrade on");
    }
    requireVersion(headers);
    requireUpgradeHeaders(headers);
    String[] target = request[1].split("\\?", 2);
    try {
      return read(RequestPath.decode(target[0]), target.length == 1 ? null : target[1], headers);
    } catch (URISyntaxException malformed) {
      throw new HandshakeRefusal(Status.BAD_REQUEST, RequestPath.MALFORMED);
    }
  }

  /**
   * Takes a request that a host has read: an upgrade of HTTP/1.1, or a CONNECT of HTTP/2 as in RFC
   * 8441.
   *
   * @param protocol such as {@code HTTP/1.1}
   * @param query as it was sent
   */
  public static HandshakeRequest of(
      String method, String protocol, String path, @Nullable String query, RpcHeaders received)
      throws HandshakeRefusal {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    received.forEach((name, value) -> add(headers, name, value));
    boolean tunnel = method.equals("CONNECT") && !protocol.startsWith("HTTP/1");
    if (!tunnel && !isUpgrade(method, protocol, headers)) {
      throw new HandshakeRefusal(
          Status.UPGRADE_REQUIRED,
          "a WebSocket handshake is a GET; a proxy must use HTTP/1.1 and pass Upgrade on");
    }
    requireVersion(headers);
    if (!tunnel) {
      requireUpgradeHeaders(headers);
    }
    return read(path, query, headers);
  }

  private static HandshakeRequest read(
      String path, @Nullable String query, Map<String, List<String>> headers)
      throws HandshakeRefusal {
    List<String> subprotocols = elements(headers, PROTOCOL);
    moveToken(subprotocols, headers);
    try {
      return new HandshakeRequest(
          path, QueryString.decode(query), RpcHeaders.received(headers), subprotocols);
    } catch (IllegalArgumentException malformed) {
      throw new HandshakeRefusal(Status.BAD_REQUEST, String.valueOf(malformed.getMessage()));
    }
  }

  /** A handshake has no preflight, so no host's CORS can stand in for this check. */
  public void requireOrigin(OriginPolicy origins, RpcEndpoint endpoint) throws HandshakeRefusal {
    String host = headers.first("Host").orElse(null);
    for (String origin : headers.all("Origin")) {
      if (!origins.allows(origin, host, Hosts.isStrictAboutOrigins(endpoint))) {
        throw new HandshakeRefusal(Status.FORBIDDEN, OriginPolicy.refusal(origin));
      }
    }
  }

  /** The caller, as the authenticator and the session see it. */
  public RpcRemote remote(@Nullable InetAddress address, List<X509Certificate> certificates) {
    RpcRemote remote = RpcRemote.of(headers).withQuery(query).withCertificates(certificates);
    return address == null ? remote : remote.withAddress(address);
  }

  /** The response that lets it in. */
  public ByteBuffer upgradeResponse(Optional<String> subprotocol, Optional<String> extension)
      throws InvalidHandshakeException {
    HandshakeImpl1Client request = new HandshakeImpl1Client();
    request.put("Connection", "Upgrade");
    request.put(KEY, headers.first(KEY).orElseThrow());
    HandshakeImpl1Server response = new HandshakeImpl1Server();
    subprotocol.ifPresent(name -> response.put(PROTOCOL, name));
    extension.ifPresent(agreed -> response.put(EXTENSIONS, agreed));
    Draft draft = new Draft_6455();
    return draft
        .createHandshake(draft.postProcessHandshakeResponseAsServer(request, response))
        .get(0);
  }

  private static Map<String, List<String>> readHeaders(String[] lines) throws HandshakeRefusal {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 1; i < lines.length; i++) {
      if (!HEADER.matcher(lines[i]).matches()) {
        throw new HandshakeRefusal(Status.BAD_REQUEST, "line " + (i + 1) + " is no header");
      }
      String[] header = lines[i].split(":", 2);
      add(headers, header[0], header[1].trim());
    }
    return headers;
  }

  private static void add(Map<String, List<String>> headers, String name, String value) {
    headers.computeIfAbsent(name, absent -> new ArrayList<>()).add(value);
  }

  private static boolean isUpgrade(
      String method, String protocol, Map<String, List<String>> headers) {
    return method.equals("GET")
        && protocol.equals("HTTP/1.1")
        && elements(headers, "Upgrade").stream().anyMatch("websocket"::equalsIgnoreCase);
  }

  private static void requireVersion(Map<String, List<String>> headers) throws HandshakeRefusal {
    if (!List.of("13").equals(headers.get("Sec-WebSocket-Version"))) {
      throw new HandshakeRefusal(Status.UPGRADE_REQUIRED, "Sec-WebSocket-Version must be 13");
    }
  }

  private static void requireUpgradeHeaders(Map<String, List<String>> headers)
      throws HandshakeRefusal {
    if (elements(headers, "Connection").stream().noneMatch("Upgrade"::equalsIgnoreCase)) {
      throw new HandshakeRefusal(
          Status.BAD_REQUEST, "Connection must name Upgrade; a proxy must pass that on");
    }
    List<String> keys = headers.getOrDefault(KEY, List.of());
    if (keys.size() != 1 || !SIXTEEN_BYTES.matcher(keys.get(0)).matches()) {
      throw new HandshakeRefusal(
          Status.BAD_REQUEST, "one " + KEY + " of 16 bytes in base64 is required");
    }
    if (headers.getOrDefault("Host", List.of()).size() != 1) {
      throw new HandshakeRefusal(Status.BAD_REQUEST, "one Host is required");
    }
  }

  /**
   * Whether a request with these headers means to be a handshake, sound or not. Over HTTP/2 one has
   * no {@code Upgrade} (RFC 8441).
   */
  public static boolean isMeant(Function<String, @Nullable String> header) {
    return "websocket".equalsIgnoreCase(header.apply("Upgrade"))
        || header.apply("Sec-WebSocket-Version") != null;
  }

  /**
   * The {@code Authorization} that a token among the subprotocols stands for. A browser can set no
   * other header on a WebSocket.
   *
   * @param offers the values of {@code Sec-WebSocket-Protocol}
   */
  public static Optional<String> authorizationIn(List<String> offers) throws HandshakeRefusal {
    List<String> tokens =
        HeaderSyntax.elements(offers).stream().filter(name -> name.startsWith(BEARER)).toList();
    if (tokens.size() > 1) {
      throw new HandshakeRefusal(Status.BAD_REQUEST, "more than one subprotocol holds a token");
    }
    try {
      return tokens.stream()
          .findFirst()
          .map(offer -> Base64.getUrlDecoder().decode(offer.substring(BEARER.length())))
          .map(token -> "Bearer " + new String(token, StandardCharsets.UTF_8));
    } catch (IllegalArgumentException malformed) {
      throw new HandshakeRefusal(
          Status.BAD_REQUEST, "the token after " + BEARER + " is not base64url");
    }
  }

  private static void moveToken(List<String> subprotocols, Map<String, List<String>> headers)
      throws HandshakeRefusal {
    Optional<String> authorization = authorizationIn(subprotocols);
    if (authorization.isPresent()) {
      subprotocols.removeIf(name -> name.startsWith(BEARER));
      headers.put(PROTOCOL, subprotocols);
      // It wins over a header, which a browser may have added for a proxy's Basic login.
      headers.put("Authorization", List.of(authorization.get()));
    }
  }

  private static List<String> elements(Map<String, List<String>> headers, String name) {
    return HeaderSyntax.elements(headers.getOrDefault(name, List.of()));
  }
}
