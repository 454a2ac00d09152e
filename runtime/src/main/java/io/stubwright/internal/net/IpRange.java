package io.stubwright.internal.net;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** One IP address, or a range of them such as {@code 10.0.0.0/8}. */
record IpRange(InetAddress base, int hostBits) {
  /** Null if the text is neither. */
  static @Nullable IpRange parse(String range) {
    String[] parts = range.split("/", 2);
    InetAddress base = literal(parts[0]);
    int bits = base == null ? 0 : base.getAddress().length * 8;
    int prefix =
        parts.length == 1 ? bits : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
    return base == null || prefix < 0 || prefix > bits ? null : new IpRange(base, bits - prefix);
  }

  boolean contains(InetAddress address) {
    return address.getAddress().length == base.getAddress().length
        && prefix(address).equals(prefix(base));
  }

  private BigInteger prefix(InetAddress address) {
    return new BigInteger(1, address.getAddress()).shiftRight(hostBits);
  }

  /** Parses without ever asking DNS, which a header must not be able to cause. */
  static @Nullable InetAddress literal(String text) {
    try {
      if (text.matches("((25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}(25[0-5]|2[0-4]\\d|1?\\d?\\d)")) {
        return InetAddress.getByName(text);
      }
      boolean looksLikeV6 = text.contains(":") && text.matches("[0-9a-fA-F:.]+");
      return looksLikeV6 ? InetAddress.getByName("[" + text + "]") : null;
    } catch (UnknownHostException malformed) {
      return null;
    }
  }
}
