package io.stubwright;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * A JSON-RPC error that has no class of its own. A client throws it for an error reply that the
 * method does not declare, and a method may throw it to answer with any code.
 *
 * <p>One that a client received does not pass through a method that lets it escape: it concerns
 * another request, so the caller gets {@link #INTERNAL_ERROR}. Immutable.
 */
public class RpcException extends RuntimeException {
  /** The message is not JSON. */
  public static final int PARSE_ERROR = -32700;

  /** The message is no valid request, or passes a limit on its size. */
  public static final int INVALID_REQUEST = -32600;

  /** No such method is served. */
  public static final int METHOD_NOT_FOUND = -32601;

  /** {@code data.fields} holds the faults by path. */
  public static final int INVALID_PARAMS = -32602;

  /** {@code data.requestId} is in the server's log too. */
  public static final int INTERNAL_ERROR = -32603;

  /** Credentials are missing or wrong. */
  public static final int UNAUTHENTICATED = -32001;

  /** A rule refuses the caller. */
  public static final int FORBIDDEN = -32003;

  /** {@code data.retryAfterMs} says how long to wait. */
  public static final int RATE_LIMITED = -32005;

  /** The server has no room for the call, which did not run. */
  public static final int OVERLOADED = -32006;

  /** The deadline passed before the method ended. */
  public static final int DEADLINE_PASSED = -32007;

  /** The caller cancelled the call. */
  public static final int CANCELLED = -32800;

  private static final long serialVersionUID = 1L;

  private final int code;

  @SuppressWarnings("serial") // Every node that Jackson ships is serializable.
  private final JsonNode data;

  private final boolean fromPeer;
  private volatile boolean ranDespiteCode;

  /** An error with no data. */
  public RpcException(int code, String message) {
    this(code, message, MissingNode.getInstance());
  }

  /** An error with data. */
  public RpcException(int code, String message, JsonNode data) {
    this(code, message, data, false, false);
  }

  RpcException(int code, String message, JsonNode data, boolean fromPeer, boolean ranDespiteCode) {
    super(message);
    this.ranDespiteCode = ranDespiteCode;
    this.code = code;
    this.data = data;
    this.fromPeer = fromPeer;
  }

  /** The error code. */
  public int code() {
    return code;
  }

  /**
   * The error's data; a missing node if it has none. If a peer's error breaks the specification,
   * such as with a text for a code or with further members, those members are added here.
   */
  public JsonNode data() {
    return data;
  }

  /**
   * False if the code is one with which a server refuses a call before its method runs: those for a
   * bad message, method or parameters, {@link #UNAUTHENTICATED}, {@link #FORBIDDEN}, {@link
   * #RATE_LIMITED} and {@link #OVERLOADED}. A code that the method declares with {@link RpcError}
   * does not count as a refusal. A method that throws such a code undeclared, or a server that
   * gives it another meaning, makes this answer wrong.
   */
  public boolean mayHaveRun() {
    return switch (code) {
      case PARSE_ERROR,
          INVALID_REQUEST,
          METHOD_NOT_FOUND,
          INVALID_PARAMS,
          UNAUTHENTICATED,
          FORBIDDEN,
          RATE_LIMITED,
          OVERLOADED ->
          ranDespiteCode;
      default -> true;
    };
  }

  /** In place, since a copy would lose the subclass and what that holds. */
  void markAsMayHaveRun() {
    ranDespiteCode = true;
  }

  boolean isFromPeer() {
    return fromPeer;
  }
}
