package io.stubwright.it.types;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** Random values of the JDK's types that Jackson has a spelling for. */
@SuppressWarnings({"JavaUtilDate", "UnnecessaryStringBuilder"})
final class JdkSamples {
  private final Random random;
  private final ScalarSamples scalars;

  JdkSamples(Random random) {
    this.random = random;
    this.scalars = new ScalarSamples(random);
  }

  private Object oneOf(Object... choices) {
    return scalars.pick(choices);
  }

  /** Null for any other type. */
  Object next(Class<?> type) {
    try {
      return make(type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Object make(Class<?> type) throws IOException {
    Instant at = (Instant) scalars.next(Instant.class);
    return switch (type.getName().replaceFirst(".*[.$]", "")) {
      case "Date" -> Date.from(at);
      case "Timestamp" -> Timestamp.from(at);
      case "Time" -> java.sql.Time.valueOf((LocalTime) scalars.next(LocalTime.class));
      case "Calendar" ->
          new Calendar.Builder()
              .setInstant((long) oneOf(at.toEpochMilli(), -20_000_000_000_000L))
              .build();
      case "TimeZone" -> TimeZone.getTimeZone((String) oneOf("UTC", "Asia/Tokyo", "GMT+05:30"));
      case "URL" -> URI.create((String) oneOf("http://localhost:1/a?b#c", "file:/tmp/a")).toURL();
      case "Path" -> Path.of((String) oneOf("/no such/file", "relative"));
      case "File" -> new File((String) oneOf("/no such/file", "relative"));
      case "InetAddress" -> InetAddress.getByAddress(bytes((int) oneOf(4, 16)));
      case "Pattern" -> Pattern.compile((String) oneOf("a+", "[\\\"]"));
      case "Charset" -> oneOf(StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1);
      case "Number" -> oneOf(1, Long.MAX_VALUE, 0.5, BigInteger.TEN.pow(30));
      case "AtomicLong" -> new AtomicLong(random.nextLong());
      case "Properties" -> filled(new Properties());
      case "Entry" -> Map.entry(scalars.next(String.class), random.nextLong());
      case "ConcurrentMap" -> new ConcurrentHashMap<>(Map.of("a", random.nextInt()));
      case "Tags" -> tags();
      case "Raw" -> raw();
      case "Object" ->
          oneOf(
              at,
              Date.from(at),
              scalars.next(ZonedDateTime.class),
              scalars.next(Year.class),
              scalars.next(Locale.class),
              scalars.next(UUID.class),
              scalars.next(Month.class),
              DayOfWeek.MONDAY,
              Values.Coded.LARGE,
              Values.Text.IN_USE,
              new int[] {1},
              bytes(2),
              Map.of(1, 2),
              Set.of(0.5),
              new StringBuilder("a"));
      default -> null;
    };
  }

  private byte[] bytes(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  private Properties filled(Properties properties) {
    properties.put("key", scalars.next(String.class));
    return properties;
  }

  private Values.Tags tags() {
    Values.Tags tags = new Values.Tags();
    tags.add((String) scalars.next(String.class));
    return tags;
  }

  private Values.Raw raw() {
    Values.Raw raw = new Values.Raw();
    raw.list = Arrays.asList(scalars.next(Object.class), null);
    raw.map = Map.of(random.nextInt(), "a");
    raw.maps = List.of(Map.of("a", 1));
    return raw;
  }
}
