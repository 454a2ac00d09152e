package io.stubwright.spi;

import io.stubwright.internal.json.NameTable;
import io.stubwright.internal.json.Tokens;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** The sign by which a list or a map claims a value for one of its elements. */
final class HoldingSign extends Sign {
  private static final NameTable NO_NAMES = new NameTable(List.of(), Map.of());

  private final Sign element;

  HoldingSign(JsonReader.Kind kind, Sign element) {
    super(EnumSet.of(kind));
    this.element = element;
  }

  @Override
  Fit fitOfKind(JsonReader in, Tokens value) {
    boolean isArray = kinds.contains(JsonReader.Kind.ARRAY);
    Tokens ahead = value.fork();
    while (isArray ? ahead.nextElement() : ahead.nextMember(NO_NAMES) != Tokens.END) {
      if (element.fit(in, ahead) != Fit.NO) {
        return Fit.YES;
      }
      in.lookahead().skip(ahead);
    }
    return Fit.NO;
  }

  /** The arm's other sign says how near it is. */
  @Override
  int nearnessOfKind(JsonReader in, Tokens value) {
    return Integer.MIN_VALUE;
  }
}
