package models;

import io.stubwright.RpcSchema;
import io.stubwright.spi.TextCodec;

@RpcSchema("{\"type\": \"string\"}")
public final class Hex extends TextCodec<Long> {
  public Hex() {
    super("must be hex");
  }

  @Override
  protected Long parse(String text) {
    return Long.decode(text);
  }

  @Override
  public String format(Long value) {
    return "0x" + Long.toHexString(value);
  }
}
