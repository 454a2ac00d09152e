package io.stubwright.mcp;

import static io.stubwright.mcp.McpRequest.CALL;
import static io.stubwright.mcp.McpRequest.DISCOVER;
import static io.stubwright.mcp.McpRequest.INITIALIZE;
import static io.stubwright.mcp.McpRequest.LIST;
import static io.stubwright.mcp.McpRequest.PING;

import io.stubwright.RpcContext;
import io.stubwright.RpcException;
import io.stubwright.internal.overlay.HttpBinding;
import io.stubwright.internal.overlay.Overlay;
import io.stubwright.internal.overlay.Underlay;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.Id;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.internal.wire.Slice;
import io.stubwright.internal.wire.TraceContext;
import io.stubwright.internal.wire.Translation;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonReader;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns the call of a tool into a call of its method, and answers the protocol's other requests. It
 * remembers nothing of a handshake, so any node can serve any request. Immutable.
 */
final class McpOverlay implements Overlay {
  private static final String INITIALIZED = "notifications/initialized";
  private static final Set<String> METHODS =
      Set.of(INITIALIZE, INITIALIZED, PING, DISCOVER, LIST, CALL);

  private final Toolbox tools;
  private final @Nullable String instructions;
  private final @Nullable URI resourceMetadata;
  private final ObjectNode serverInfo;

  /** The members that every modern result has. */
  private final ObjectNode modernMembers;

  McpOverlay(
      Underlay served,
      Toolbox tools,
      @Nullable String instructions,
      @Nullable URI resourceMetadata) {
    this.resourceMetadata = resourceMetadata;
    this.tools = tools;
    this.instructions = instructions;
    serverInfo =
        object()
            .put("name", Objects.requireNonNullElse(served.title(), tools.serviceNames()))
            .put("version", served.document().path("info").path("version").asString());
    modernMembers = object().put("resultType", "complete");
    modernMembers.putObject("_meta").set("io.modelcontextprotocol/serverInfo", serverInfo);
  }

  @Override
  public Set<String> ownMethods() {
    return METHODS;
  }

  @Override
  public boolean isFramedByLines() {
    return true;
  }

  @Override
  public HttpBinding overHttp(String challenge) {
    return McpPost.binding(challenge, resourceMetadata);
  }

  @Override
  public @Nullable Translation translate(Envelope sent) {
    String method = String.valueOf(sent.method);
    if (!METHODS.contains(method)) {
      return null;
    }
    McpRequest request = McpRequest.read(method, sent.params);
    TraceContext.carry(sent, request.traceparent(), request.tracestate());
    RpcException refusal = refusal(sent.id, request);
    Tool tool = refusal == null && method.equals(CALL) ? tools.find(request.toolName()) : null;
    if (tool != null) {
      return new ToolCall(tool, request, request.isModern() ? modernMembers : object());
    }
    return new OwnCall(
        method,
        sent.params,
        () -> {
          if (refusal != null) {
            throw refusal;
          }
          return request.isModern() ? answer(request).setAll(modernMembers) : answer(request);
        });
  }

  private static @Nullable RpcException refusal(@Nullable Id id, McpRequest request) {
    String method = request.method();
    if (method.equals(INITIALIZED)) {
      return id == null ? null : Refusal.methodNotFound(method, " is a notification");
    } else if (id == null || id.isNull()) {
      return Refusal.malformed(RpcException.INVALID_REQUEST, "id must be a string or a number");
    }
    RpcException refusal = request.refusal();
    if (refusal != null) {
      return refusal;
    } else if (request.isModern() && (method.equals(INITIALIZE) || method.equals(PING))) {
      return Refusal.methodNotFound(method, " is not in revision " + Revisions.MODERN);
    }
    return method.equals(CALL) && request.arguments().kind() != JsonReader.Kind.OBJECT
        ? McpRequest.invalid("arguments must be an object")
        : null;
  }

  private ObjectNode answer(McpRequest request) {
    return switch (request.method()) {
      case INITIALIZE -> initialize(request.offeredVersion());
      case DISCOVER -> discover();
      case LIST -> list(request);
      case CALL -> throw unknownTool(request.toolName());
      default -> object();
    };
  }

  private ObjectNode initialize(@Nullable String offered) {
    if (offered == null) {
      throw McpRequest.invalid("protocolVersion must be one of " + Revisions.LEGACY);
    }
    ObjectNode result = object().put("protocolVersion", Revisions.negotiate(offered));
    return describeServer(result).set("serverInfo", serverInfo);
  }

  private ObjectNode discover() {
    ObjectNode result = object();
    Revisions.ALL.forEach(result.putArray("supportedVersions")::add);
    return uncached(describeServer(result));
  }

  private ObjectNode describeServer(ObjectNode result) {
    result.putObject("capabilities").putObject("tools");
    return instructions == null ? result : result.put("instructions", instructions);
  }

  private ObjectNode list(McpRequest request) {
    if (request.hasCursor()) {
      throw McpRequest.invalid("the cursor is not of this server, which lists all tools at once");
    }
    ObjectNode result = object();
    ArrayNode list = result.putArray("tools");
    toolsOfCaller().forEach(tool -> list.add(tool.definition(request.isModern())));
    return request.isModern() ? uncached(result) : result;
  }

  private RpcException unknownTool(@Nullable String name) {
    if (name == null) {
      return McpRequest.invalid("name must be the name of a tool");
    }
    String hint = Text.closeSuggestion(name, toolsOfCaller().stream().map(Tool::name).toList());
    return new RpcException(
        RpcException.INVALID_PARAMS, "Unknown tool: " + Text.abbreviate(name, 200) + hint);
  }

  private List<Tool> toolsOfCaller() {
    return tools.shownTo(RpcContext.current().session());
  }

  /** What a caller is told depends on who it is, and a rule may change its mind at any time. */
  private static ObjectNode uncached(ObjectNode result) {
    return result.put("ttlMs", 0).put("cacheScope", "private");
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** A request that calls no tool, and whose result or error is sent as it is. */
  private record OwnCall(String method, @Nullable Slice params, Dispatcher.Invocation ownMethod)
      implements Translation {
    @Override
    public Slice resultFor(Slice returned) {
      return returned;
    }

    @Override
    public @Nullable Slice resultFor(ErrorObject error) {
      return null;
    }
  }
}
