package io.stubwright.netty.internal.ws;

import io.netty.util.concurrent.FastThreadLocal;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** What the connections of one event loop share, so that an idle one holds no buffer. */
final class LoopBuffers {
  private static final int BUFFER_BYTES = 1 << 16;

  private static final FastThreadLocal<LoopBuffers> OF_THE_LOOP =
      new FastThreadLocal<>() {
        @Override
        protected LoopBuffers initialValue() {
          return new LoopBuffers();
        }

        @Override
        protected void onRemoval(LoopBuffers buffers) {
          if (buffers.deflater != null) {
            buffers.deflater.end();
          }
        }
      };

  private final ByteBuffer input = ByteBuffer.allocate(BUFFER_BYTES);
  private final ByteBuffer output = ByteBuffer.allocate(BUFFER_BYTES);
  private @Nullable Deflater deflater;

  private LoopBuffers() {}

  static ByteBuffer input() {
    return OF_THE_LOOP.get().input.clear();
  }

  static ByteBuffer output() {
    return OF_THE_LOOP.get().output.clear();
  }

  static Deflater deflater() {
    LoopBuffers buffers = OF_THE_LOOP.get();
    if (buffers.deflater == null) {
      buffers.deflater = new Deflater(Deflater.BEST_SPEED, true);
    }
    return buffers.deflater;
  }
}
