package io.stubwright.mcp;

import io.stubwright.RpcException;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Slice;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonReader.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a request, as far as the protocol gives them a meaning. Immutable once read.
 */
final class McpRequest {
  static final String INITIALIZE = "initialize";
  static final String PING = "ping";
  static final String DISCOVER = "server/discover";
  static final String LIST = "tools/list";
  static final String CALL = "tools/call";

  private static final String VERSION = "io.modelcontextprotocol/protocolVersion";
  private static final String CAPABILITIES = "io.modelcontextprotocol/clientCapabilities";
  private static final Set<String> PARAMS =
      Set.of("_meta", "name", "arguments", "cursor", "protocolVersion");
  private static final Set<String> META =
      Set.of(VERSION, CAPABILITIES, "progressToken", "traceparent", "tracestate");

  private final String method;
  private final Map<String, Slice> params;
  private final Map<String, Slice> meta;
  private final @Nullable Id progressToken;
  private @Nullable String fault;

  private McpRequest(String method, @Nullable Slice sent) {
    this.method = method;
    params = members("params", sent, PARAMS);
    meta = members("_meta", params.get("_meta"), META);
    Slice token = meta.get("progressToken");
    progressToken = token == null ? null : Id.read(token.open());
  }

  static McpRequest read(String method, @Nullable Slice params) {
    return new McpRequest(method, params);
  }

  /** The members with these names that are not null. */
  private Map<String, Slice> members(String what, @Nullable Slice object, Set<String> names) {
    Map<String, Slice> members = new HashMap<>();
    if (object == null) {
      return members;
    }
    JsonReader in = object.open();
    if (in.kind() != Kind.OBJECT) {
      fault = what + " must be an object";
      return members;
    }
    for (String name; (name = in.nextName()) != null; ) {
      if (!names.contains(name)) {
        in.skip();
      } else if (members.put(name, object.part(in)) != null) {
        // A proxy that checks the request may have believed the other one.
        fault = name + " is given twice";
      }
    }
    members.values().removeIf(value -> value.kind() == Kind.NULL);
    return members;
  }

  String method() {
    return method;
  }

  /** The revision that {@code _meta} names. */
  @Nullable String version() {
    return text(meta.get(VERSION));
  }

  /** Whether it is to be served by the rules of {@link Revisions#MODERN}. */
  boolean isModern() {
    String version = version();
    return method.equals(DISCOVER)
        || (version == null
            ? meta.containsKey(VERSION) || meta.containsKey(CAPABILITIES)
            : !Revisions.LEGACY.contains(version));
  }

  /** Why it cannot be served, whatever its method; null if it can. */
  @Nullable RpcException refusal() {
    if (fault != null) {
      return invalid(fault);
    } else if (!isModern()) {
      return null;
    }
    String version = version();
    Slice capabilities = meta.get(CAPABILITIES);
    if (version == null) {
      return noVersion();
    } else if (!Revisions.ALL.contains(version)) {
      return Revisions.unsupported(version);
    }
    return capabilities == null || capabilities.kind() != Kind.OBJECT
        ? invalid("_meta must have the object " + CAPABILITIES)
        : null;
  }

  static RpcException noVersion() {
    return invalid("_meta must have the string " + VERSION);
  }

  static RpcException invalid(String fault) {
    return new RpcException(RpcException.INVALID_PARAMS, "Invalid params: " + fault);
  }

  /** The revision that {@code initialize} asks for. */
  @Nullable String offeredVersion() {
    return text(params.get("protocolVersion"));
  }

  @Nullable String toolName() {
    return text(params.get("name"));
  }

  Slice arguments() {
    return params.getOrDefault("arguments", Slice.EMPTY_OBJECT);
  }

  boolean hasCursor() {
    return params.containsKey("cursor");
  }

  /** Read once, since it may be as long as a message, and each report that waits holds it. */
  @Nullable Id progressToken() {
    return progressToken;
  }

  @Nullable String traceparent() {
    return text(meta.get("traceparent"));
  }

  @Nullable String tracestate() {
    return text(meta.get("tracestate"));
  }

  private static @Nullable String text(@Nullable Slice value) {
    return value != null && value.kind() == Kind.STRING ? value.open().readString() : null;
  }
}
