package io.stubwright.netty.internal.server;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.http2.Http2Exception;
import io.stubwright.netty.internal.http.Http1Connection;
import io.stubwright.netty.internal.http.Http2Connection;
import io.stubwright.netty.internal.http.HttpHost;
import io.stubwright.netty.internal.socket.CallerSocket;
import io.stubwright.netty.internal.socket.Protocol;
import io.stubwright.netty.internal.ws.WebSocketHost;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses the version of HTTP by a socket's first bytes. A caller of HTTP/2 opens with the same
 * preface whether it has agreed on it by ALPN or knows beforehand.
 */
final class FirstBytes extends ByteToMessageDecoder implements Protocol {
  private static final byte[] PREFACE = "PRI * HTTP/2.0\r\n".getBytes(StandardCharsets.US_ASCII);

  private final CallerSocket socket;
  private final HttpHost http;
  private final WebSocketHost webSocket;

  FirstBytes(CallerSocket socket, HttpHost http, WebSocketHost webSocket) {
    this.socket = socket;
    this.http = http;
    this.webSocket = webSocket;
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf bytes, List<Object> unused)
      throws Http2Exception {
    int length = Math.min(bytes.readableBytes(), PREFACE.length);
    if (!context.channel().isOpen()) {
      return;
    } else if (!Arrays.equals(
        ByteBufUtil.getBytes(bytes, bytes.readerIndex(), length), Arrays.copyOf(PREFACE, length))) {
      Http1Connection.start(http, socket, webSocket);
    } else if (length == PREFACE.length) {
      Http2Connection.start(http, socket);
    } else {
      return;
    }
    // This passes the bytes on.
    context.pipeline().remove(this);
  }

  @Override
  public void tick(long now) {
    long silentNanos = now - socket.acceptedNanos();
    if (silentNanos >= http.limits().readTimeout().toNanos()
        || http.isIdleTooLong(socket, silentNanos)) {
      socket.abort();
    }
  }

  @Override
  public void shutDown() {
    socket.abort();
  }
}
