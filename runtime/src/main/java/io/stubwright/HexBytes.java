package io.stubwright;

import io.stubwright.spi.TextCodec;
import java.util.HexFormat;

/** Bytes as {@code "0x00ff"}, the way Ethereum and its kin write them. It also reads capitals. */
@RpcSchema("{\"type\": \"string\", \"pattern\": \"^0x([0-9a-fA-F]{2})*$\"}")
public final class HexBytes extends TextCodec<byte[]> {
  private static final String COMPLAINT = "must be hex bytes, such as 0x00ff";

  /** For generated code. */
  public HexBytes() {
    super(COMPLAINT);
  }

  @Override
  protected byte[] parse(String text) {
    if (!text.startsWith("0x")) {
      throw new IllegalArgumentException(COMPLAINT);
    }
    return HexFormat.of().parseHex(text, 2, text.length());
  }

  @Override
  public String format(byte[] value) {
    return "0x" + HexFormat.of().formatHex(value);
  }
}
