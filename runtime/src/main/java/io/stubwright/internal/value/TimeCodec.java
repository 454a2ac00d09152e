package io.stubwright.internal.value;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.Numbers;
import io.stubwright.spi.TextCodec;
import io.stubwright.spi.ValueFormat.Feature;
import io.stubwright.spi.ValueFormat.Form;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A type of {@code java.time} as Jackson has it: text, a number or an array of fields. It writes
 * the form of its style. Under Jackson's rules it reads the others too. Keys are always plain text.
 */
public final class TimeCodec<T> extends TextCodec<T> {
  private static final int TIME_BYTES = 96;

  private final Class<T> type;
  private final Style style;
  private final Form form;
  private final TimeTexts<T> texts;

  public TimeCodec(Class<T> type, Style style) {
    this(type, style, new TimeTexts<>(type, style));
  }

  private TimeCodec(Class<T> type, Style style, TimeTexts<T> texts) {
    super("must be in the form " + texts.example());
    this.type = type;
    this.style = style;
    this.texts = texts;
    boolean isNumber = style.jackson() == 3 && (type == Year.class || type == Month.class);
    this.form = style.form() == Form.NATURAL && isNumber ? Form.INTEGER : style.form();
  }

  @Override
  public @Nullable T read(JsonReader in) {
    int faults = in.faultCount();
    boolean isText = in.kind() == JsonReader.Kind.STRING;
    in.count(TIME_BYTES);
    try {
      Object value = readAnyForm(in);
      return in.faultCount() == faults ? type.cast(adjusted(value)) : null;
    } catch (DateTimeException | ArithmeticException | IllegalArgumentException refusal) {
      if (in.faultCount() == faults) {
        in.fault(isText ? "must be in the form " + texts.valueExample() : "is not a valid time");
      }
      return null;
    }
  }

  private Object readAnyForm(JsonReader in) {
    boolean isNumeric = form == Form.INTEGER || form == Form.DECIMAL;
    if (in.kind() == JsonReader.Kind.NUMBER
        && (isNumeric || !style.isStrict())
        && TimeNumbers.counts(type)) {
      boolean hasUnit = type == Duration.class && !style.pattern().isEmpty();
      boolean inUnits =
          in.isPlainLong()
              && (form == Form.INTEGER || hasUnit || style.has(Feature.READ_MILLISECONDS));
      return TimeNumbers.of(type, Numbers.readBigDecimal(in), inUnits ? unit() : null);
    }
    if (in.kind() == JsonReader.Kind.ARRAY
        && (form == Form.ARRAY || !style.isStrict())
        && TimeFields.has(type)) {
      return TimeFields.read(in, type);
    }
    return texts.parseValue(in.readString());
  }

  /** The pattern of a duration names its unit. */
  private ChronoUnit unit() {
    return type == Duration.class && !style.pattern().isEmpty()
        ? ChronoUnit.valueOf(style.pattern())
        : ChronoUnit.MILLIS;
  }

  /** Jackson moves what it reads to the mapper's zone, which is UTC. */
  private Object adjusted(Object value) {
    if (style.isStrict() || style.has(Feature.KEEP_OFFSET)) {
      return value;
    } else if (value instanceof OffsetDateTime time) {
      boolean isBound = time.equals(OffsetDateTime.MIN) || time.equals(OffsetDateTime.MAX);
      return isBound ? time : time.withOffsetSameInstant(ZoneOffset.UTC);
    }
    return value instanceof ZonedDateTime time ? time.withZoneSameInstant(ZoneOffset.UTC) : value;
  }

  @Override
  public void write(JsonWriter out, T value) {
    out.require(value);
    try {
      switch (form) {
        case INTEGER -> out.writeLong(TimeNumbers.whole(value, unit()));
        case DECIMAL -> out.writeNumberText(TimeNumbers.seconds(value).toPlainString());
        case ARRAY -> TimeFields.write(out, value);
        case NATURAL, TEXT -> out.writeString(texts.formatValue(value));
      }
    } catch (DateTimeException | ArithmeticException unfit) {
      throw out.violation("does not fit its format: " + unfit.getMessage());
    }
  }

  @Override
  protected T parse(String text) {
    return texts.parseIso(text);
  }

  @Override
  public String format(T value) {
    return texts.formatKey(value);
  }
}
