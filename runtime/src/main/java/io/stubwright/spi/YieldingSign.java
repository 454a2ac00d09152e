package io.stubwright.spi;

import io.stubwright.internal.json.Tokens;

/** The sign of a value that an arm takes only if no other does, as a double takes "NaN". */
final class YieldingSign extends Sign {
  private final Sign sign;

  YieldingSign(Sign sign) {
    super(sign.kinds);
    this.sign = sign;
  }

  @Override
  Fit fitOfKind(JsonReader in, Tokens value) {
    return sign.fitOfKind(in, value).and(Fit.UNLESS_ANOTHER);
  }

  @Override
  int nearnessOfKind(JsonReader in, Tokens value) {
    return sign.nearnessOfKind(in, value) - 1;
  }
}
