package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.diagnostic.Findings;
import java.util.List;
import java.util.stream.IntStream;

/** Compares the JSON of the type that a getter gives with that of the type that a setter takes. */
final class JsonForms {
  /** Each takes the JSON of those before it. */
  private static final List<ScalarKind> NUMBERS =
      List.of(
          ScalarKind.BYTE,
          ScalarKind.SHORT,
          ScalarKind.INT,
          ScalarKind.LONG,
          ScalarKind.BIG_INTEGER,
          ScalarKind.FLOAT,
          ScalarKind.DOUBLE,
          ScalarKind.BIG_DECIMAL,
          ScalarKind.STRING);

  private JsonForms() {}

  /** Whether Jackson reads whatever is written as the one scalar as the other. */
  static boolean takesEvery(TypeUse written, TypeUse read) {
    return written.type() instanceof WireType.Scalar given
        && read.type() instanceof WireType.Scalar taken
        && NUMBERS.contains(given.kind())
        && NUMBERS.indexOf(taken.kind()) > NUMBERS.indexOf(given.kind());
  }

  /** Whether two Java types differ only in what holds the same JSON. */
  static boolean areSame(TypeUse one, TypeUse other) {
    WireType a = one.present().type();
    WireType b = other.present().type();
    if (a.equals(Findings.BROKEN_TYPE) || b.equals(Findings.BROKEN_TYPE)) {
      return true;
    }
    if (a instanceof WireType.Scalar x && b instanceof WireType.Scalar y) {
      return x.kind() == y.kind();
    }
    boolean sameKind = a.equals(b);
    if (a instanceof WireType.Named x && b instanceof WireType.Named y) {
      sameKind = x.name().equals(y.name());
    } else if (a instanceof WireType.Sequence || a instanceof WireType.Dictionary) {
      sameKind = a.getClass().equals(b.getClass());
    }
    return sameKind
        && IntStream.range(0, a.arguments().size())
            .allMatch(i -> areSame(a.arguments().get(i), b.arguments().get(i)));
  }
}
