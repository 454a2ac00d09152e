package io.stubwright.processor.read.constant;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression in an enum, as far as it is understood. */
sealed interface Term {
  /** What has no parts. */
  enum Atom implements Term {
    THIS,
    NULL,
    UNKNOWN
  }

  /** A string, or a {@code Long} for any whole number, character or boolean. */
  record Literal(Object value) implements Term {
    static Term of(@Nullable Object value) {
      if (value instanceof Character character) {
        return new Literal((long) character);
      } else if (value instanceof Boolean truth) {
        return new Literal(truth ? 1L : 0L);
      } else if (value instanceof Number number) {
        boolean isWhole = !(number instanceof Float || number instanceof Double);
        return isWhole ? new Literal(number.longValue()) : Atom.UNKNOWN;
      }
      return value instanceof String ? new Literal(value) : Atom.UNKNOWN;
    }
  }

  /** An argument of the constructor. */
  record Parameter(int position) implements Term {}

  /** A field of the constant. */
  record Field(String name) implements Term {}

  /** A call of an instance method. */
  record Call(Term target, String method, List<Term> arguments) implements Term {}
}
