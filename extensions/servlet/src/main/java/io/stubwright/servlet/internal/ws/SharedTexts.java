package io.stubwright.servlet.internal.ws;

import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Jakarta WebSocket sends text only from a {@code String}. The subscribers of a large publication
 * share one array, and through this class one string too. Thread-safe.
 */
final class SharedTexts {
  private static final int WORTH_SHARING = 16 << 10;

  /** Arrays are equal only to themselves. */
  private static final Map<byte[], WeakReference<String>> TEXTS = new WeakHashMap<>();

  private SharedTexts() {}

  static String of(byte[] utf8) {
    if (utf8.length < WORTH_SHARING) {
      return new String(utf8, StandardCharsets.UTF_8);
    }
    synchronized (TEXTS) {
      WeakReference<String> known = TEXTS.get(utf8);
      String text = known == null ? null : known.get();
      if (text == null) {
        text = new String(utf8, StandardCharsets.UTF_8);
        TEXTS.put(utf8, new WeakReference<>(text));
      }
      return text;
    }
  }
}
