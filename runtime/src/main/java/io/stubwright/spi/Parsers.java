package io.stubwright.spi;

import io.stubwright.internal.util.Pool;
import java.util.Arrays;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;

/** The factory and the spare parsers for one limit on nesting. Thread-safe. */
final class Parsers {
  /** An application has one or two limits, and a scan of those beats any map. */
  private static volatile Parsers[] known = {};

  final JsonFactory factory;
  final Pool<Source> spare = new Pool<>();
  private final int maxDepth;

  private Parsers(int maxDepth) {
    this.maxDepth = maxDepth;
    this.factory =
        JsonFactory.builder()
            .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
            .streamReadConstraints(
                // The size of the message is the bound on a string.
                StreamReadConstraints.builder()
                    .maxNestingDepth(maxDepth)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();
  }

  static Parsers of(int maxDepth) {
    for (Parsers parsers : known) {
      if (parsers.maxDepth == maxDepth) {
        return parsers;
      }
    }
    return add(maxDepth);
  }

  /** Two threads may both add one; the second is used once and then never found. */
  private static synchronized Parsers add(int maxDepth) {
    Parsers added = new Parsers(maxDepth);
    Parsers[] more = Arrays.copyOf(known, known.length + 1);
    more[known.length] = added;
    known = more;
    return added;
  }
}
