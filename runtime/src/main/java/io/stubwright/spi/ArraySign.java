package io.stubwright.spi;

import io.stubwright.internal.json.Tokens;
import java.util.EnumSet;
import java.util.List;

/** The sign of a list or a tuple: its length, and the signs of its elements. */
final class ArraySign extends Sign {
  private final int least;
  private final int most;
  private final List<Sign> elements;

  ArraySign(int least, int most, List<Sign> elements) {
    super(EnumSet.of(JsonReader.Kind.ARRAY));
    this.least = least;
    this.most = most;
    this.elements = elements;
  }

  @Override
  Fit fitOfKind(JsonReader in, Tokens value) {
    Fit fit = Fit.YES;
    int size = 0;
    for (Tokens ahead = value.fork(); ahead.nextElement(); in.lookahead().skip(ahead)) {
      fit = size == most ? Fit.NO : fit.and(fitAt(size++, in, ahead));
      if (fit == Fit.NO) {
        return fit;
      }
    }
    return size < least ? Fit.NO : fit;
  }

  /** The elements that fit count for it, and the first that does not says how near it is. */
  @Override
  int nearnessOfKind(JsonReader in, Tokens value) {
    int nearness = 0;
    int size = 0;
    boolean fitsSoFar = true;
    for (Tokens ahead = value.fork(); ahead.nextElement(); in.lookahead().skip(ahead), size++) {
      if (fitsSoFar && size < most && !elements.isEmpty()) {
        fitsSoFar = fitAt(size, in, ahead) != Fit.NO;
        nearness += fitsSoFar ? 1 : at(size).nearness(in, ahead);
      }
    }
    return nearness - 2 * Math.max(0, Math.max(least - size, size - most));
  }

  private Fit fitAt(int position, JsonReader in, Tokens element) {
    return elements.isEmpty() ? Fit.YES : at(position).fit(in, element);
  }

  private Sign at(int position) {
    return elements.get(Math.min(position, elements.size() - 1));
  }
}
