package io.stubwright.it.types;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.UUID;
import tools.jackson.databind.json.JsonMapper;

/** Random values of the types that have no parts, with their edges well represented. */
final class ScalarSamples {
  private static final long YEAR_2000 = 946_684_800;

  private final Random random;

  ScalarSamples(Random random) {
    this.random = random;
  }

  <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Object oneOf(Object... choices) {
    return pick(choices);
  }

  /** Null for a type that has parts. */
  Object next(Class<?> type) {
    if (type.isEnum()) {
      return pick(type.getEnumConstants());
    }
    return switch (MethodType.methodType(type).wrap().returnType().getSimpleName()) {
      case "Boolean" -> random.nextBoolean();
      case "Byte" -> (byte) random.nextInt();
      case "Short" -> (short) random.nextInt();
      case "Integer" -> oneOf(0, Integer.MIN_VALUE, Integer.MAX_VALUE, random.nextInt());
      case "Long" -> oneOf(0L, Long.MIN_VALUE, Long.MAX_VALUE, random.nextLong());
      case "Float" -> oneOf(0.1f, Float.MIN_VALUE, Float.MAX_VALUE, random.nextFloat());
      case "Double" -> oneOf(0.1, Double.MIN_VALUE, -Double.MAX_VALUE, random.nextGaussian());
      case "Character" -> oneOf('"', '\0', 'é', (char) random.nextInt(0xD800));
      case "String" -> text();
      case "BigInteger" ->
          new BigInteger(random.nextInt(200), random)
              .multiply(BigInteger.valueOf(random.nextInt(3) - 1));
      case "BigDecimal" ->
          new BigDecimal((BigInteger) next(BigInteger.class), random.nextInt(80) - 40);
      case "UUID" -> new UUID(random.nextLong(), random.nextLong());
      case "URI" ->
          URI.create(
              (String) oneOf("https://example.com/a?b=%20#c", "../up", "urn:isbn:1", "/größe"));
      case "Locale" -> oneOf(Locale.US, Locale.forLanguageTag("zh-Hant-TW"), Locale.ROOT);
      case "Currency" -> Currency.getInstance((String) oneOf("EUR", "JPY"));
      case "BitSet" -> BitSet.valueOf(new long[] {random.nextLong()});
      case "OptionalInt" -> oneOf(OptionalInt.empty(), OptionalInt.of(random.nextInt()));
      case "OptionalLong" -> oneOf(OptionalLong.empty(), OptionalLong.of(random.nextLong()));
      case "OptionalDouble" ->
          oneOf(OptionalDouble.empty(), OptionalDouble.of(random.nextDouble()));
      case "Object" ->
          oneOf(
              text(),
              1,
              Long.MAX_VALUE,
              0.5,
              true,
              Arrays.asList(1, null),
              Map.of(text(), List.of()));
      case "JsonNode" -> JsonMapper.shared().valueToTree(next(Object.class));
      default -> type.getPackageName().equals("java.time") ? time(type) : null;
    };
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    for (int length = random.nextInt(6); length > 0; length--) {
      text.append(oneOf("a", " ", "\"", "\\", "\n", "\0", "ß", "数", "😀", "\u2028", "</"));
    }
    return text.toString();
  }

  private Object time(Class<?> type) {
    Duration since =
        (Duration)
            oneOf(
                Duration.ofHours(random.nextInt(300_000)),
                Duration.ofSeconds(random.nextInt(1 << 30), random.nextInt(1_000_000_000)));
    ZonedDateTime time =
        Instant.ofEpochSecond(YEAR_2000)
            .plus(since)
            .atZone(ZoneId.of((String) oneOf("Z", "-03:30", "Europe/Paris")));
    return switch (type.getSimpleName()) {
      case "Instant" -> time.toInstant();
      case "LocalDate" -> time.toLocalDate();
      case "LocalTime" -> time.toLocalTime();
      case "LocalDateTime" -> time.toLocalDateTime();
      case "OffsetDateTime" -> time.toOffsetDateTime();
      case "OffsetTime" -> time.toOffsetDateTime().toOffsetTime();
      case "Duration" -> oneOf(since, since.negated());
      case "Period" -> Period.of(random.nextInt(3), -random.nextInt(3), random.nextInt(40));
      case "Year" -> Year.of((int) oneOf(-5, 33, 2030, 12_345));
      case "YearMonth" -> YearMonth.of((int) oneOf(-5, 33, 2030, 12_345), time.getMonth());
      case "MonthDay" -> MonthDay.from(time);
      case "ZoneId" -> time.getZone();
      case "ZoneOffset" -> time.getOffset();
      default -> time;
    };
  }
}
