package io.stubwright.netty.internal.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Writes a piece of a response, with its head or its chunk's framing, into one buffer. The headers
 * were checked when they were made, so they are not copied into Netty's and checked again.
 */
final class Http1Encoder {
  static final String CONTINUE = "HTTP/1.1 100 Continue\r\n\r\n";

  private Http1Encoder() {}

  /**
   * The first line and the headers.
   *
   * @param connection the value of that header, which is left out if this is null
   */
  static StringBuilder head(ResponseStart head, boolean chunked, @Nullable String connection) {
    StringBuilder text =
        new StringBuilder(160).append("HTTP/1.1 ").append(head.status()).append(' ');
    text.append(HttpResponseStatus.valueOf(head.status()).reasonPhrase()).append("\r\n");
    head.headers()
        .forEach(
            (name, value) -> {
              if (!name.equalsIgnoreCase("Connection")) {
                header(text, name, value);
              }
            });
    header(text, "Date", head.date());
    header(text, "Connection", connection);
    if (chunked) {
      header(text, "Transfer-Encoding", "chunked");
    } else if (head.hasLength()) {
      text.append("Content-Length: ").append(head.length()).append("\r\n");
    }
    return text.append("\r\n");
  }

  /** {@code before} holds the head, or nothing. */
  static ByteBuf piece(
      ByteBufAllocator allocator,
      StringBuilder before,
      ByteBuffer piece,
      boolean chunked,
      boolean last) {
    String after = "";
    if (chunked && piece.hasRemaining()) {
      before.append(Integer.toHexString(piece.remaining())).append("\r\n");
      after = last ? "\r\n0\r\n\r\n" : "\r\n";
    } else if (chunked && last) {
      after = "0\r\n\r\n";
    }
    byte[] start = before.toString().getBytes(StandardCharsets.ISO_8859_1);
    ByteBuf bytes = allocator.ioBuffer(start.length + piece.remaining() + after.length());
    bytes.writeBytes(start).writeBytes(piece);
    if (!after.isEmpty()) {
      bytes.writeCharSequence(after, StandardCharsets.US_ASCII);
    }
    return bytes;
  }

  private static void header(StringBuilder text, String name, @Nullable String value) {
    if (value != null) {
      text.append(name).append(": ").append(value).append("\r\n");
    }
  }
}
