package io.stubwright;

import io.stubwright.spi.TextCodec;
import java.math.BigInteger;
import java.util.HexFormat;

/**
 * A whole number from zero up as {@code "0x1b4"}, the way Ethereum and its kin write one. It also
 * reads capitals and leading zeros, and up to 1,000 digits.
 */
@RpcSchema("{\"type\": \"string\", \"pattern\": \"^0x[0-9a-fA-F]+$\"}")
public final class HexQuantity extends TextCodec<BigInteger> {
  /** The time to parse a number grows with the square of its length. */
  private static final int MOST_DIGITS = 1000;

  private static final String COMPLAINT = "must be a hex quantity, such as 0x1b4";

  /** For generated code. */
  public HexQuantity() {
    super(COMPLAINT);
  }

  @Override
  protected BigInteger parse(String text) {
    if (!text.startsWith("0x")
        || text.length() > MOST_DIGITS + 2
        || !text.chars().skip(2).allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException(COMPLAINT);
    }
    return new BigInteger(text.substring(2), 16);
  }

  @Override
  public String format(BigInteger value) {
    if (value.signum() < 0) {
      throw new IllegalArgumentException("a hex quantity cannot be negative, and this is " + value);
    }
    return "0x" + value.toString(16);
  }

  /**
   * Refuses leading zeros. It is for an arm of a union, which must leave a hash that starts with
   * zeros to another arm, or the hash would be sent on as a shorter number.
   */
  @RpcSchema("{\"type\": \"string\", \"pattern\": \"^0x(0|[1-9a-fA-F][0-9a-fA-F]*)$\"}")
  public static final class Unpadded extends TextCodec<BigInteger> {
    private final HexQuantity any = new HexQuantity();

    /** For generated code. */
    public Unpadded() {
      super(COMPLAINT);
    }

    @Override
    protected BigInteger parse(String text) {
      if (text.startsWith("0x0") && text.length() > 3) {
        throw new IllegalArgumentException(COMPLAINT);
      }
      return any.parse(text);
    }

    @Override
    public String format(BigInteger value) {
      return any.format(value);
    }
  }
}
