package io.stubwright.netty.internal.ws;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelConfig;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands a socket's bytes to a reader that may pause, and keeps what was read before it did. */
final class SocketInput extends ChannelInboundHandlerAdapter {
  private final ChannelConfig config;
  private Consumer<ByteBuffer> reader = bytes -> {};
  private @Nullable ByteBuffer unread;

  /** It starts paused, but reads on until bytes come, so that a hang-up is seen. */
  private boolean paused = true;

  SocketInput(Channel channel) {
    config = channel.config();
  }

  /**
   * The reader takes all the bytes, unless it pauses. They have an array, and it may change them.
   */
  void readWith(Consumer<ByteBuffer> next) {
    reader = next;
  }

  boolean isPaused() {
    return paused;
  }

  void pause() {
    paused = true;
    config.setAutoRead(false);
  }

  void resume() {
    paused = false;
    ByteBuffer held = unread;
    unread = null;
    if (held != null) {
      offer(held);
    }
    config.setAutoRead(!paused);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ByteBuf bytes = (ByteBuf) message;
    try {
      while (bytes.isReadable()) {
        ByteBuffer input = LoopBuffers.input();
        bytes.readBytes(input.limit(Math.min(input.capacity(), bytes.readableBytes())));
        offer(input.flip());
      }
    } finally {
      bytes.release();
    }
  }

  private void offer(ByteBuffer input) {
    if (!paused) {
      reader.accept(input);
    }
    if (paused && input.hasRemaining()) {
      ByteBuffer before = unread == null ? ByteBuffer.allocate(0) : unread;
      unread =
          ByteBuffer.allocate(before.remaining() + input.remaining()).put(before).put(input).flip();
      config.setAutoRead(false);
    }
  }
}
