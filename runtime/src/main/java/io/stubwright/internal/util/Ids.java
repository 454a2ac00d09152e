package io.stubwright.internal.util;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;

/** Random identifiers. */
public final class Ids {
  private Ids() {}

  /** Tells log lines apart, and guards nothing. */
  public static String label() {
    return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
  }

  /** Cannot be guessed. */
  public static String secret() {
    byte[] bytes = new byte[16];
    Lazy.RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  private static final class Lazy {
    static final SecureRandom RANDOM = new SecureRandom();
  }
}
