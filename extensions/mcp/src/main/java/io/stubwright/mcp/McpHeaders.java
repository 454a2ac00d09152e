package io.stubwright.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Refusal;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The headers that repeat parts of a message for proxies. A proxy may have let the message pass for
 * what they say, so they must be true. Immutable.
 */
final class McpHeaders {
  static final String VERSION = "MCP-Protocol-Version";
  private static final String METHOD = "Mcp-Method";
  private static final String NAME = "Mcp-Name";

  private static final int MISMATCH = -32020;
  private static final Pattern PRINTABLE = Pattern.compile("[\\t -~]*");
  private static final Pattern ENCODED = Pattern.compile("=\\?base64\\?(.*)\\?=");

  private final RpcHeaders headers;

  /** Null from a legacy client in its handshake, and from one older than the header. */
  private final @Nullable String version;

  McpHeaders(RpcHeaders headers) {
    this.headers = headers;
    List<String> versions = headers.all(VERSION);
    version = versions.isEmpty() ? null : String.join(", ", versions).trim();
  }

  boolean areModern() {
    return Revisions.MODERN.equals(version);
  }

  /** Why this is a bad request; null if it is not, or if the engine will say why. */
  @Nullable RpcException faultOf(Envelope sent) {
    String method = sent.method;
    if (sent.isResponse()) {
      return areModern() ? malformed("a client sends no responses") : unsupportedVersion();
    } else if (method == null || sent.problem != null) {
      return null;
    }
    McpRequest request = McpRequest.read(method, sent.params);
    boolean isRequest = !sent.isNotification();
    RpcException fault;
    if (!isRequest) {
      fault =
          method.startsWith("notifications/") ? unsupportedVersion() : malformed("id is missing");
    } else {
      fault = versionFault(request);
    }
    boolean required = isRequest && request.isModern();
    if (fault == null) {
      fault = mismatch(METHOD, method, required);
    }
    return fault == null && method.equals(McpRequest.CALL)
        ? mismatch(NAME, request.toolName(), required)
        : fault;
  }

  private @Nullable RpcException versionFault(McpRequest request) {
    String inBody = request.version();
    RpcException fault = inBody == null ? null : mismatch(VERSION, inBody, request.isModern());
    if (fault != null) {
      return fault;
    } else if (request.method().equals(McpRequest.INITIALIZE)
        && !request.isModern()
        && (version == null || version.equals(request.offeredVersion()))) {
      // Some clients repeat their offer in the header, and an offer is answered whatever it is.
      return null;
    }
    fault = unsupportedVersion();
    if (fault != null || !(areModern() || request.isModern())) {
      return fault;
    }
    return inBody == null ? McpRequest.noVersion() : request.refusal();
  }

  private @Nullable RpcException unsupportedVersion() {
    return version == null || Revisions.ALL.contains(version)
        ? null
        : Revisions.unsupported(version);
  }

  private @Nullable RpcException mismatch(String name, @Nullable String inBody, boolean required) {
    List<String> values = headers.all(name);
    if (values.isEmpty()) {
      return required && inBody != null ? mismatch(name + " is missing") : null;
    }
    for (String value : values) {
      String meant = decode(name, value.trim());
      if (meant == null) {
        return mismatch(name + " is malformed");
      } else if (!meant.equals(inBody)) {
        String other = inBody == null ? "none" : Text.quoted(inBody);
        return mismatch(name + " is " + Text.quoted(meant) + ", but the body has " + other);
      }
    }
    return null;
  }

  /** Null if it is malformed. Only a name may come in Base64. */
  private static @Nullable String decode(String name, String value) {
    Matcher encoded = ENCODED.matcher(value);
    if (!name.equals(NAME) || !encoded.matches()) {
      return PRINTABLE.matcher(value).matches() ? value : null;
    }
    try {
      return new String(Base64.getDecoder().decode(encoded.group(1)), UTF_8);
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }

  private static RpcException mismatch(String problem) {
    return new RpcException(MISMATCH, "Header mismatch: " + problem);
  }

  private static RpcException malformed(String problem) {
    return Refusal.malformed(RpcException.INVALID_REQUEST, problem);
  }
}
