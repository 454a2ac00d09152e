package io.stubwright.internal.wire;

import io.stubwright.RpcException;
import io.stubwright.internal.util.Text;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The errors that the engine itself answers with. They are routine, so they have no stack. */
public final class Refusal extends RpcException {
  private static final long serialVersionUID = 1L;
  private static final String NO_CREDENTIALS = "Unauthenticated: credentials are missing";

  private Refusal(int code, String message, JsonNode data) {
    super(code, message, data);
  }

  private static RpcException of(int code, String message) {
    return new Refusal(code, message, MissingNode.getInstance());
  }

  public static RpcException malformed(int code, String problem) {
    return of(code, (code == PARSE_ERROR ? "Parse error: " : "Invalid request: ") + problem);
  }

  /** For an envelope that has a problem. */
  public static RpcException malformed(Envelope request) {
    RpcException error = malformed(request.extras().problemCode, String.valueOf(request.problem));
    List<Id> ids = request.extras().refusedIds;
    if (ids == null) {
      return error;
    }
    ObjectNode data = JsonNodeFactory.instance.objectNode();
    data.putArray("ids").addAll(ids.stream().map(Id::toNode).toList());
    return new Refusal(error.code(), String.valueOf(error.getMessage()), data);
  }

  public static RpcException methodNotFound(String method, String suggestion) {
    return of(METHOD_NOT_FOUND, "Method not found: " + Text.abbreviate(method, 100) + suggestion);
  }

  public static RpcException invalidParams(Map<String, List<String>> faults) {
    ObjectNode data = JsonNodeFactory.instance.objectNode();
    ObjectNode fields = data.putObject("fields");
    faults.forEach(
        (path, messages) -> {
          ArrayNode list = fields.putArray(path.isEmpty() ? "params" : path);
          messages.forEach(list::add);
        });
    return new Refusal(INVALID_PARAMS, "Invalid params: " + summary(faults, "params"), data);
  }

  /** The first fault in words, and how many other fields have some. */
  public static String summary(Map<String, List<String>> faults, String whole) {
    Map.Entry<String, List<String>> first = faults.entrySet().iterator().next();
    return (first.getKey().isEmpty() ? whole : first.getKey())
        + " "
        + first.getValue().get(0)
        + (faults.size() == 1 ? "" : " (and " + (faults.size() - 1) + " more)");
  }

  public static RpcException internal(String requestId) {
    return new Refusal(
        INTERNAL_ERROR,
        "Internal error",
        JsonNodeFactory.instance.objectNode().put("requestId", requestId));
  }

  public static RpcException noCredentials() {
    return of(UNAUTHENTICATED, NO_CREDENTIALS);
  }

  public static RpcException wrongCredentials() {
    return of(UNAUTHENTICATED, "Unauthenticated: the credentials were not accepted");
  }

  public boolean isForNoCredentials() {
    return NO_CREDENTIALS.equals(getMessage());
  }

  /** For the log, since a notification has no reply to carry this. */
  public String describeForNotification(String method) {
    return "The notification "
        + Text.quoted(method)
        + " was dropped: "
        + Text.quoted(String.valueOf(getMessage()));
  }

  public static RpcException forbidden() {
    return of(FORBIDDEN, "Forbidden");
  }

  public static RpcException rateLimited(Duration retryAfter) {
    long millis = retryAfter.plusNanos(999_999).toMillis();
    return new Refusal(
        RATE_LIMITED,
        "Rate limited",
        JsonNodeFactory.instance.objectNode().put("retryAfterMs", millis));
  }

  /** The wait that an error's data asks for; negative if it names none. */
  public static long retryAfterMillis(RpcException error) {
    return error.data().path("retryAfterMs").asLong(-1);
  }

  public static RpcException overloaded(String why) {
    return of(OVERLOADED, "Overloaded: " + why);
  }

  public static RpcException deadlinePassed() {
    return of(DEADLINE_PASSED, "Deadline passed");
  }

  public static RpcException cancelled() {
    return of(CANCELLED, "Request cancelled");
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It touches no state.
  public Throwable fillInStackTrace() {
    return this;
  }
}
