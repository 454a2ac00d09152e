package io.stubwright.http;

import io.stubwright.RpcLimits;
import io.stubwright.RpcSender;
import io.stubwright.RpcTransportException;
import io.stubwright.http.internal.common.Gzip;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.MessageReader;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Gathers a response that is one message, and says what it is if it is none. */
final class ReplyReader implements ResponseSubscriber.Reader {
  /** What {@link ErrorObject} gives an error that has no code. */
  private static final int NO_CODE = -32000;

  private static final int EXCERPT_BYTES = 2048;

  private final RpcSender.Outgoing message;
  private final HttpResponse.ResponseInfo response;
  private final RpcLimits limits;
  private final String server;
  private final List<ByteBuffer> received = new ArrayList<>();
  private long size;

  ReplyReader(
      RpcSender.Outgoing message,
      HttpResponse.ResponseInfo response,
      RpcLimits limits,
      String server) {
    this.message = message;
    this.response = response;
    this.limits = limits;
    this.server = server;
  }

  @Override
  public CompletableFuture<@Nullable Void> read(List<ByteBuffer> pieces) {
    for (ByteBuffer piece : pieces) {
      size += piece.remaining();
      received.add(piece);
    }
    requireWithinLimit(size);
    return Futures.done();
  }

  @Override
  public void end() {
    byte[] body = decoded();
    boolean success = response.statusCode() / 100 == 2;
    if (success && saysNothing(body)) {
      return;
    } else if (!success && !isReply(body)) {
      throw noReply(body, "");
    }
    try {
      CompletableFuture<@Nullable Void> unused = message.deliver(body);
    } catch (RpcTransportException unreadable) {
      throw noReply(body, ". " + unreadable.getMessage());
    }
  }

  private byte[] decoded() {
    ByteBuffer whole = ByteBuffer.allocate((int) size);
    received.forEach(whole::put);
    received.clear();
    byte[] body = whole.array();
    try {
      if (size > 0 && Gzip.isDeclaredBy(header("Content-Encoding"))) {
        body = Gzip.inflate(body, limits.maxMessageSize());
        requireWithinLimit(body.length);
      }
      return Media.toUtf8(body, Media.charset(header("Content-Type")));
    } catch (IllegalArgumentException unreadable) {
      throw failure(": " + unreadable.getMessage());
    }
  }

  /** Some servers answer a notification with one of these. */
  private static boolean saysNothing(byte[] body) {
    return body.length <= 8
        && List.of("", "null", "[]").contains(new String(body, StandardCharsets.UTF_8).strip());
  }

  /** Gateways write {@code {"error": "Not Found"}} too, and then the status says more. */
  private boolean isReply(byte[] body) {
    MessageReader reader =
        new MessageReader(limits.maxMessageSize(), limits.maxNesting(), Integer.MAX_VALUE);
    for (Envelope envelope : reader.read(body, null).envelopes()) {
      boolean hasCode =
          envelope.error != null && ErrorObject.read(envelope.error).code() != NO_CODE;
      if (envelope.isResponse() && (envelope.id != null || hasCode)) {
        return true;
      }
    }
    return false;
  }

  private RpcHttpException noReply(byte[] body, String why) {
    String location = header("Location");
    if (location != null) {
      return failure(", which redirects to " + Text.quoted(location) + "; call that address");
    }
    String start =
        new String(body, 0, Math.min(body.length, EXCERPT_BYTES), StandardCharsets.UTF_8);
    String words = start.replaceAll("<[^<>]*>", " ").replaceAll("\\s+", " ").strip();
    return failure((words.isEmpty() ? "" : ": " + Text.quoted(words)) + why);
  }

  private void requireWithinLimit(long bytes) {
    if (bytes > limits.maxMessageSize()) {
      throw failure(": the response is larger than " + limits.maxMessageSize() + " bytes");
    }
  }

  private RpcHttpException failure(String detail) {
    int status = response.statusCode();
    return new RpcHttpException(status, "HTTP " + status + " from " + server + detail);
  }

  private @Nullable String header(String name) {
    return response.headers().firstValue(name).orElse(null);
  }
}
