package io.stubwright.spi;

import io.stubwright.internal.json.Tokens;
import io.stubwright.internal.util.Text;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sign of a value that is one of a few constants. Immutable; never blocks. */
public final class ConstantSign extends Sign {
  /** Past this a string is no slip of the pen, and is not compared letter by letter. */
  private static final int LONGEST_MISSPELLING = 100;

  private final List<@Nullable Object> values;
  private final Names strings;

  ConstantSign(List<@Nullable Object> values) {
    super(EnumSet.copyOf(values.stream().map(ConstantSign::kindOf).toList()));
    this.values = values;
    this.strings =
        Names.of(values.stream().filter(String.class::isInstance).toArray(String[]::new));
  }

  private static JsonReader.Kind kindOf(@Nullable Object value) {
    if (value == null) {
      return JsonReader.Kind.NULL;
    } else if (value instanceof String) {
      return JsonReader.Kind.STRING;
    }
    return value instanceof Boolean ? JsonReader.Kind.BOOLEAN : JsonReader.Kind.NUMBER;
  }

  /** Reads the value. Returns false after a fault if it is none of the constants. */
  public boolean read(JsonReader in) {
    boolean fits = fit(in, in.cursor()) == Fit.YES;
    if (!fits) {
      in.fault(
          values.stream()
              .map(value -> value instanceof String ? "\"" + value + "\"" : String.valueOf(value))
              .collect(Collectors.joining(" or ", "must be ", "")));
      in.skip();
    }
    return fits;
  }

  @Override
  Fit fitOfKind(JsonReader in, Tokens value) {
    return Fit.of(
        switch (value.token()) {
          case Tokens.STRING -> value.indexIn(strings.table) >= 0;
          case Tokens.NUMBER -> hasNumber(value);
          case Tokens.NULL -> true;
          default -> values.contains(value.token() == Tokens.TRUE);
        });
  }

  /** As everywhere, {@code 5.0} is a whole number. */
  private boolean hasNumber(Tokens number) {
    try {
      long whole =
          number.isLong()
              ? number.longValue()
              : new BigDecimal(number.numberText()).longValueExact();
      return values.stream()
          .anyMatch(value -> value instanceof Number own && own.longValue() == whole);
    } catch (ArithmeticException | NumberFormatException notALong) {
      return false;
    }
  }

  @Override
  int nearnessOfKind(JsonReader in, Tokens value) {
    boolean isMisspelled =
        value.token() == Tokens.STRING
            && value.stringBytes() <= LONGEST_MISSPELLING
            && !Text.closeSuggestion(value.string(), strings.list()).isEmpty();
    return isMisspelled ? 1 : -1;
  }
}
