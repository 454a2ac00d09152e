package io.stubwright.spi;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.StreamReadException;

/**
 * A parser over a range of bytes, and where in those bytes it stands.
 *
 * <p>Setting up a parser costs more than reading a small message with it. So small messages are fed
 * one after another to a parser that is kept, for which they are the values of one long stream. It
 * is kept only after a message that it has read whole, so that nothing of one reaches the next.
 */
final class Source {
  private static final int LARGEST_FED = 4000;

  /** Bounds the table of member names, which grows as long as a parser lives. */
  private static final int FED_IN_A_LIFE = 1 << 17;

  private final Parsers parsers;
  private final JsonParser parser;
  private final @Nullable Feed feed;
  private byte[] json;
  private int to;

  /** The index in {@link #json} of the parser's offset zero. */
  private int origin;

  private Source(Parsers parsers, JsonParser parser, @Nullable Feed feed, byte[] json) {
    this.parsers = parsers;
    this.parser = parser;
    this.feed = feed;
    this.json = json;
  }

  /** For a reader that will as a rule read the whole value. */
  static Source open(byte[] json, int from, int to, int maxDepth) {
    Parsers parsers = Parsers.of(maxDepth);
    if (to - from > LARGEST_FED) {
      return once(parsers, json, from, to);
    }
    Source source = parsers.spare.take();
    if (source == null) {
      Feed feed = new Feed();
      JsonParser parser =
          parsers.factoryFor(FED_IN_A_LIFE).createParser(ObjectReadContext.empty(), feed);
      source = new Source(parsers, parser, feed, json);
    }
    source.load(json, from, to);
    return source;
  }

  /** A parser of its own, for a look at part of the text. */
  static Source once(Parsers parsers, byte[] json, int from, int to) {
    JsonParser parser =
        parsers
            .factoryFor(to - from)
            .createParser(ObjectReadContext.empty(), json, from, to - from);
    Source source = new Source(parsers, parser, null, json);
    source.load(json, from, to);
    return source;
  }

  private void load(byte[] bytes, int from, int end) {
    json = bytes;
    to = end;
    origin = feed == null ? from : from - feed.load(bytes, from, end);
  }

  /** A second parser over the same bytes, to look ahead from {@code start}. */
  Source fork(int start) {
    return once(parsers, json, start, to);
  }

  JsonParser parser() {
    return parser;
  }

  int tokenStart() {
    return origin + (int) parser.currentTokenLocation().getByteOffset();
  }

  int position() {
    // The parser may have taken the space that follows a fed message.
    return Math.min(to, origin + (int) parser.currentLocation().getByteOffset());
  }

  void expectEnd() {
    if (!isAtEnd()) {
      throw new StreamReadException(parser, "Text follows the JSON value");
    }
  }

  /** To be called once: afterwards the source may be another thread's. */
  void close() {
    if (feed != null && isReadWhole() && feed.isSound(FED_IN_A_LIFE)) {
      json = feed.unload();
      parsers.spare.give(this);
    } else {
      parser.close();
    }
  }

  private boolean isReadWhole() {
    try {
      return isAtEnd();
    } catch (JacksonException malformed) {
      return false;
    }
  }

  private boolean isAtEnd() {
    if (!parser.streamReadContext().inRoot()) {
      return false;
    }
    // A string is read only on demand, and an unread one would run on into the next message.
    parser.finishToken();
    for (int at = position(); at < to; at++) {
      if (json[at] != ' ' && json[at] != '\n' && json[at] != '\r' && json[at] != '\t') {
        return false;
      }
    }
    return true;
  }
}
