package io.stubwright.spi;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;

/** A parser over a range of bytes, and where in those bytes it stands. */
final class Source {
  private static final Map<Integer, JsonFactory> FACTORIES = new ConcurrentHashMap<>();

  private final byte[] json;
  private final int from;
  private final int to;
  private final int maxDepth;
  private final JsonParser parser;

  private Source(byte[] json, int from, int to, int maxDepth) {
    this.json = json;
    this.from = from;
    this.to = to;
    this.maxDepth = maxDepth;
    this.parser = factory(maxDepth).createParser(ObjectReadContext.empty(), json, from, to - from);
  }

  static Source open(byte[] json, int from, int to, int maxDepth) {
    return new Source(json, from, to, maxDepth);
  }

  /** A second parser over the same bytes, to look ahead from {@code start}. */
  Source fork(int start) {
    return open(json, start, to, maxDepth);
  }

  JsonParser parser() {
    return parser;
  }

  int tokenStart() {
    return from + (int) parser.currentTokenLocation().getByteOffset();
  }

  int position() {
    return from + (int) parser.currentLocation().getByteOffset();
  }

  void expectEnd() {
    if (parser.nextToken() != null) {
      throw new StreamReadException(parser, "Text follows the JSON value");
    }
  }

  void close() {
    parser.close();
  }

  private static JsonFactory factory(int maxDepth) {
    JsonFactory factory = FACTORIES.get(maxDepth);
    if (factory == null) {
      factory =
          JsonFactory.builder()
              .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
              .streamReadConstraints(
                  // The size of the message is the bound on a string.
                  StreamReadConstraints.builder()
                      .maxNestingDepth(maxDepth)
                      .maxStringLength(Integer.MAX_VALUE)
                      .build())
              .build();
      FACTORIES.put(maxDepth, factory);
    }
    return factory;
  }
}
