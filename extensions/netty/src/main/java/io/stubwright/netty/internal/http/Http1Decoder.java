package io.stubwright.netty.internal.http;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.LastHttpContent;
import io.stubwright.http.internal.server.RequestLimits;
import io.stubwright.netty.internal.socket.CallerSocket;
import java.util.List;

/**
 * Netty's decoder, held to one request at a time. Pipelined requests wait as bytes, of which only a
 * few are read ahead. Reading goes on until then, because that is how a hang-up is seen.
 */
final class Http1Decoder extends HttpRequestDecoder {
  private static final int READ_AHEAD_BYTES = 1 << 14;

  private boolean inRequest;
  private boolean holding;
  private long beganNanos;

  Http1Decoder(int maxHeaderSize) {
    super(
        new HttpDecoderConfig()
            .setMaxInitialLineLength(maxHeaderSize)
            .setMaxHeaderSize(maxHeaderSize)
            .setMaxChunkSize(RequestLimits.PIECE_BYTES));
  }

  /** Whether some of the next request has come. */
  boolean isInRequest() {
    return inRequest;
  }

  /** When the first byte of the latest request was decoded. */
  long beganNanos() {
    return beganNanos;
  }

  /** The response is sent, so the next request may be decoded. */
  void next(CallerSocket socket) {
    holding = false;
    if (actualReadableBytes() > 0) {
      socket.later(() -> decodeWaiting(socket.channel()));
    }
  }

  private void decodeWaiting(Channel channel) {
    ChannelHandlerContext context = channel.pipeline().context(this);
    if (context != null && channel.isOpen()) {
      try {
        channelRead(context, Unpooled.EMPTY_BUFFER);
      } catch (Exception failure) {
        context.fireExceptionCaught(failure);
      }
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object bytes) throws Exception {
    super.channelRead(context, bytes);
    boolean reads = !holding || actualReadableBytes() < READ_AHEAD_BYTES;
    ChannelConfig config = context.channel().config();
    if (reads != config.isAutoRead() && !context.isRemoved()) {
      config.setAutoRead(reads);
    }
  }

  /** Netty's would ask for more whenever nothing was decoded, and so read without bound. */
  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    discardSomeReadBytes();
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf bytes, List<Object> decoded)
      throws Exception {
    if (holding) {
      return;
    } else if (!inRequest) {
      inRequest = true;
      beganNanos = System.nanoTime();
    }
    super.decode(context, bytes, decoded);
    if (!decoded.isEmpty() && decoded.get(decoded.size() - 1) instanceof LastHttpContent) {
      inRequest = false;
      holding = true;
    }
  }

  /** A request that is cut off has nobody to answer. */
  @Override
  protected void decodeLast(ChannelHandlerContext context, ByteBuf bytes, List<Object> decoded) {}

  /** A proxy may have gone by the other header, and would then disagree on where it ends. */
  @Override
  protected void handleTransferEncodingChunkedWithContentLength(HttpMessage message) {
    throw new IllegalArgumentException("it has both Transfer-Encoding and Content-Length");
  }
}
