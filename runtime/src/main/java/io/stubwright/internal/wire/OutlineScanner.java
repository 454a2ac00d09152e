package io.stubwright.internal.wire;

import io.stubwright.RpcDialect;
import io.stubwright.internal.json.MalformedJson;
import io.stubwright.spi.JsonReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the envelopes in a message that is refused, so that the calls concerned can be told. It
 * follows only quotes and brackets, and so passes any depth and any broken value.
 */
public final class OutlineScanner {
  private static final int MOST_ENVELOPES = 10_000;
  private static final int LONGEST_NAME = "jsonrpc".length();

  private final byte[] text;
  private int at;

  private OutlineScanner(byte[] text) {
    this.text = text;
  }

  /** Empty if the text does not start as an envelope or a batch. */
  public static List<Outline> scan(byte[] message, RpcDialect dialect) {
    byte[] text;
    try {
      text = Encodings.toUtf8(message);
    } catch (IllegalArgumentException wrongEncoding) {
      return List.of();
    }
    OutlineScanner scanner = new OutlineScanner(text);
    List<Outline> found = new ArrayList<>();
    boolean batch = scanner.skip('[');
    while (found.size() < MOST_ENVELOPES && scanner.skip('{')) {
      found.add(scanner.readEnvelope(dialect.speaksVersion1()));
      if (!batch || !scanner.skip(',')) {
        break;
      }
    }
    return found;
  }

  private Outline readEnvelope(boolean needsNoVersion) {
    Id id = null;
    boolean hasVersion = false;
    boolean asks = false;
    boolean answers = false;
    for (int depth = 1; depth > 0 && at < text.length; ) {
      byte next = text[at++];
      if (next == '{' || next == '[') {
        depth++;
      } else if (next == '}' || next == ']') {
        depth--;
      } else if (next == '"') {
        String name = readShortString();
        switch (depth == 1 && skip(':') ? name : "") {
          case "id" -> id = peekId();
          case "jsonrpc" -> hasVersion = true;
          case "method", "params" -> asks = true;
          case "result", "error" -> answers = true;
          default -> {}
        }
      }
    }
    return new Outline(id, hasVersion || (needsNoVersion && asks), asks, answers);
  }

  /** Passes the rest of a string. Returns it if it is short enough to be one of our names. */
  private String readShortString() {
    int start = at;
    while (at < text.length && text[at] != '"') {
      at += text[at] == '\\' ? 2 : 1;
    }
    int length = Math.min(at++, text.length) - start;
    return length > LONGEST_NAME ? "" : new String(text, start, length, StandardCharsets.US_ASCII);
  }

  private @Nullable Id peekId() {
    try {
      return Id.read(JsonReader.open(text, at, text.length, 0));
    } catch (MalformedJson noId) {
      return null;
    }
  }

  /** Passes white space, and then this character if it is next. */
  private boolean skip(char expected) {
    while (at < text.length && text[at] >= 0 && text[at] <= ' ') {
      at++;
    }
    boolean found = at < text.length && text[at] == expected;
    at += found ? 1 : 0;
    return found;
  }
}
