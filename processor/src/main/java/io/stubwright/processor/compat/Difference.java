package io.stubwright.processor.compat;

import io.stubwright.processor.compat.Break.Place;
import java.util.List;

/** What a look at one level of two schemas gives: a break, or something to compare further down. */
sealed interface Difference {
  /** A break that needs no further look. */
  record Broken(Break change) implements Difference {}

  /** A shape that may be sent, and the reader's shapes of which one must take it. */
  record Choice(Shape sent, List<Shape> candidates, Place place) implements Difference {}
}
