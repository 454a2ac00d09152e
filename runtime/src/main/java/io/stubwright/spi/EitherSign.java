package io.stubwright.spi;

import io.stubwright.internal.json.Tokens;
import java.util.EnumSet;
import java.util.List;

/** The sign of a member or element that takes several forms. */
final class EitherSign extends Sign {
  private final List<Sign> options;

  EitherSign(List<Sign> options) {
    super(EnumSet.copyOf(options.stream().flatMap(option -> option.kinds.stream()).toList()));
    this.options = options;
  }

  @Override
  Fit fitOfKind(JsonReader in, Tokens value) {
    Fit best = Fit.NO;
    for (int i = 0; i < options.size() && best != Fit.YES; i++) {
      Fit fit = options.get(i).fit(in, value);
      best = fit.isBetterThan(best) ? fit : best;
    }
    return best;
  }

  @Override
  int nearnessOfKind(JsonReader in, Tokens value) {
    return options.stream().mapToInt(option -> option.nearness(in, value)).max().orElse(FAR);
  }
}
