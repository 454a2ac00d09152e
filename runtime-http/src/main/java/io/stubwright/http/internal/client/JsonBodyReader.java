package io.stubwright.http.internal.client;

import io.stubwright.RpcLimits;
import io.stubwright.RpcSender;
import io.stubwright.RpcTransportException;
import io.stubwright.http.RpcHttpException;
import io.stubwright.http.internal.common.Gzip;
import io.stubwright.http.internal.common.Media;
import io.stubwright.internal.client.CallMessage;
import io.stubwright.internal.util.Futures;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.ErrorObject;
import io.stubwright.internal.wire.MessageReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Reads a response whose body is one message. Any other body becomes an RpcHttpException. */
final class JsonBodyReader implements ResponseBody.Reader {
  private static final int EXCERPT_CHARS = 2048;
  private static final int KEPT_BYTES = 65_536;

  private final RpcSender.Outgoing message;
  private final ResponseHead response;
  private final RpcLimits limits;
  private final int maxSize;
  private final String server;
  private final List<ByteBuffer> received = new ArrayList<>();
  private long size;

  JsonBodyReader(
      RpcSender.Outgoing message, ResponseHead response, RpcLimits limits, String server) {
    this.message = message;
    this.response = response;
    this.limits = limits;
    this.maxSize = message.maxResponseSize(limits.maxMessageSize());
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
    boolean success = response.status() / 100 == 2;
    if (success && saysNothing(body)) {
      return;
    } else if (!success && !isReply(body)) {
      throw noReply(body, "");
    }
    try {
      if (message instanceof CallMessage calls) {
        calls.deliverWhole(body);
      } else {
        var unused = message.deliver(body);
      }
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
      if (size > 0 && Gzip.isDeclaredBy(response.header("Content-Encoding"))) {
        body = Gzip.inflate(body, maxSize);
        requireWithinLimit(body.length);
      }
      return Media.toUtf8(body, Media.charset(response.header("Content-Type")));
    } catch (IllegalArgumentException unreadable) {
      throw failure(": " + unreadable.getMessage(), "");
    }
  }

  /** Servers answer a notification with no body, with null or with an empty array. */
  private static boolean saysNothing(byte[] body) {
    return body.length <= 8
        && List.of("", "null", "[]").contains(new String(body, StandardCharsets.UTF_8).strip());
  }

  /** A gateway's {@code {"error": "Not Found"}} has no id and no code, and is no reply. */
  private boolean isReply(byte[] body) {
    MessageReader reader = new MessageReader(maxSize, limits.maxNesting() + 1, Integer.MAX_VALUE);
    for (Envelope envelope : reader.read(body, null).envelopes()) {
      boolean hasCode = envelope.error != null && ErrorObject.read(envelope.error).hasCode();
      if (envelope.isResponse() && (envelope.id != null || hasCode)) {
        return true;
      }
    }
    return false;
  }

  private RpcHttpException noReply(byte[] body, String why) {
    String text = new String(body, 0, Math.min(body.length, KEPT_BYTES), StandardCharsets.UTF_8);
    String location = response.header("Location");
    if (location != null) {
      return failure(", which redirects to " + Text.quoted(location) + "; call that address", text);
    }
    String start = text.substring(0, Math.min(text.length(), EXCERPT_CHARS)).strip();
    // Tags are taken out of a page, but in JSON they are part of an error's text.
    String untagged = start.startsWith("{") ? start : start.replaceAll("<[^<>]*>", " ");
    String words = untagged.replaceAll("\\s+", " ").strip();
    return failure((words.isEmpty() ? "" : ": " + Text.quoted(words)) + why, text);
  }

  private void requireWithinLimit(long bytes) {
    if (bytes > maxSize) {
      throw failure(": the response is larger than " + maxSize + " bytes", "");
    }
  }

  private RpcHttpException failure(String detail, String body) {
    int status = response.status();
    return new RpcHttpException(
        status, "HTTP " + status + " from " + server + detail, response.headers(), body);
  }
}
