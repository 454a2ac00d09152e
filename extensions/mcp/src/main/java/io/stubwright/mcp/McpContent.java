package io.stubwright.mcp;

import io.stubwright.RpcConstant;
import io.stubwright.RpcUntagged;
import java.util.Objects;

/**
 * A result that a model reads, sees or hears as it is. A tool that returns one, or a list or stream
 * of them, has them as its {@code content}, and has no structured result. To every other caller
 * they are ordinary objects.
 */
@RpcUntagged
public sealed interface McpContent {
  /** Text. */
  @RpcConstant(name = "type", value = "text")
  record Text(String text) implements McpContent {
    /** Refuses null, which a client would. */
    public Text {
      Objects.requireNonNull(text, "text");
    }
  }

  /**
   * An image.
   *
   * @param data the bytes of its file, which are not copied
   * @param mimeType such as {@code image/png}
   */
  @RpcConstant(name = "type", value = "image")
  @SuppressWarnings("ArrayRecordComponent") // Every mode writes a byte array as Base64.
  record Image(byte[] data, String mimeType) implements McpContent {
    /** Refuses null, which a client would. */
    public Image {
      Objects.requireNonNull(data, "data");
      Objects.requireNonNull(mimeType, "mimeType");
    }
  }

  /**
   * A sound.
   *
   * @param data the bytes of its file, which are not copied
   * @param mimeType such as {@code audio/wav}
   */
  @RpcConstant(name = "type", value = "audio")
  @SuppressWarnings("ArrayRecordComponent") // Every mode writes a byte array as Base64.
  record Audio(byte[] data, String mimeType) implements McpContent {
    /** Refuses null, which a client would. */
    public Audio {
      Objects.requireNonNull(data, "data");
      Objects.requireNonNull(mimeType, "mimeType");
    }
  }
}
