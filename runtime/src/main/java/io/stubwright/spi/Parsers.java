package io.stubwright.spi;

import io.stubwright.internal.util.Pool;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;

/** The factory and the spare parsers for one limit on nesting. Thread-safe. */
final class Parsers {
  private static final int BYTES_PER_FACTORY = 4 << 20;

  /** An application has one or two limits, and a scan of those beats any map. */
  private static volatile Parsers[] known = {};

  final Pool<Source> spare = new Pool<>();
  private final int maxDepth;
  private final AtomicLong bytesRead = new AtomicLong();
  private volatile JsonFactory factory;

  private Parsers(int maxDepth) {
    this.maxDepth = maxDepth;
    this.factory = newFactory(maxDepth);
  }

  /**
   * The factory for a parser that will read so much. A factory keeps the member names that its
   * parsers meet, whoever sent them, so it is replaced now and then.
   */
  JsonFactory factoryFor(int bytes) {
    JsonFactory current = factory;
    if (bytesRead.addAndGet(bytes) > BYTES_PER_FACTORY) {
      bytesRead.set(0);
      factory = newFactory(maxDepth);
    }
    return current;
  }

  private static JsonFactory newFactory(int maxDepth) {
    return JsonFactory.builder()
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
