package io.stubwright.internal.value;

import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;

/** Times as arrays of their fields, such as {@code [2030, 1, 31, 9, 30]}. */
final class TimeFields {
  private static final int MOST_FIELDS = 7;

  private TimeFields() {}

  static boolean has(Class<?> type) {
    return type == LocalDate.class
        || type == LocalDateTime.class
        || type == LocalTime.class
        || type == OffsetTime.class
        || type == YearMonth.class
        || type == MonthDay.class;
  }

  /** Reads the whole array, and only then throws if it is no value of the type. */
  static Object read(JsonReader in, Class<?> type) {
    int[] fields = new int[MOST_FIELDS];
    int count = 0;
    String offset = "";
    boolean surplus = false;
    in.beginArray();
    while (in.nextArrayElement()) {
      if (count == MOST_FIELDS || !offset.isEmpty()) {
        surplus = true;
        in.skip();
      } else if (type == OffsetTime.class && in.kind() == JsonReader.Kind.STRING) {
        offset = in.readString();
      } else {
        fields[count++] = in.readInt();
      }
    }
    int least = type == LocalDateTime.class ? 5 : type == LocalDate.class ? 3 : 2;
    boolean hasTime =
        type == LocalDateTime.class || type == LocalTime.class || type == OffsetTime.class;
    if (surplus || count < least || count > (hasTime ? least + 2 : least)) {
      throw new IllegalArgumentException();
    }
    if (type == YearMonth.class) {
      return YearMonth.of(fields[0], fields[1]);
    } else if (type == MonthDay.class) {
      return MonthDay.of(fields[0], fields[1]);
    } else if (type == LocalTime.class || type == OffsetTime.class) {
      LocalTime time = LocalTime.of(fields[0], fields[1], fields[2], fields[3]);
      return type == LocalTime.class ? time : time.atOffset(ZoneOffset.of(offset));
    }
    LocalDate date = LocalDate.of(fields[0], fields[1], fields[2]);
    return hasTime ? date.atTime(fields[3], fields[4], fields[5], fields[6]) : date;
  }

  static void write(JsonWriter out, Object value) {
    out.beginArray();
    if (value instanceof YearMonth month) {
      out.writeLong(month.getYear());
      out.writeLong(month.getMonthValue());
    } else if (value instanceof MonthDay day) {
      out.writeLong(day.getMonthValue());
      out.writeLong(day.getDayOfMonth());
    }
    if (value instanceof LocalDate || value instanceof LocalDateTime) {
      LocalDate date = LocalDate.from((TemporalAccessor) value);
      out.writeLong(date.getYear());
      out.writeLong(date.getMonthValue());
      out.writeLong(date.getDayOfMonth());
    }
    if (value instanceof LocalDateTime
        || value instanceof LocalTime
        || value instanceof OffsetTime) {
      writeTime(out, LocalTime.from((TemporalAccessor) value));
    }
    if (value instanceof OffsetTime time) {
      out.writeString(time.getOffset().toString());
    }
    out.endArray();
  }

  /** Zeros at the end are left out, down to the minute. */
  private static void writeTime(JsonWriter out, LocalTime time) {
    out.writeLong(time.getHour());
    out.writeLong(time.getMinute());
    int second = time.getSecond();
    int nano = time.getNano();
    if (second > 0 || nano > 0) {
      out.writeLong(second);
    }
    if (nano > 0) {
      out.writeLong(nano);
    }
  }
}
