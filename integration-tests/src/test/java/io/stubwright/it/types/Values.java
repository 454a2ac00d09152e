package io.stubwright.it.types;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonFormat.Feature;
import com.fasterxml.jackson.annotation.JsonFormat.Shape;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeInfo.As;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import io.stubwright.Models;
import io.stubwright.RpcService;
import java.io.File;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that are no plain objects, as methods that return their parameter in every mode. */
@SuppressWarnings({"ArrayRecordComponent", "JavaUtilDate", "URLEqualsHashCode"})
interface Values {
  @RpcService
  interface Strict extends Values {}

  @RpcService(models = Models.JACKSON_2)
  interface Two extends Values, OfJackson {}

  @RpcService(models = Models.JACKSON_3)
  interface Three extends Values, OfJackson {}

  /** What strict models refuse. */
  interface OfJackson {
    Raw raw(Raw value);

    Several untagged(Several value);

    Twice twice(Twice value);

    Lenient lenient(Lenient value);
  }

  Jdk jdk(Jdk value);

  Times times(Times value);

  Keys keys(Keys value);

  Formats formats(Formats value);

  Containers containers(Containers value);

  Enums enums(Enums value);

  Unions unions(Unions value);

  Deduced deduced(Deduced value);

  Made made(Made value);

  Map<String, Object> free(Map<String, Object> value);

  record Jdk(
      Date date,
      Timestamp stamp,
      Calendar calendar,
      TimeZone zone,
      URL url,
      Path path,
      File file,
      InetAddress address,
      Pattern pattern,
      Charset charset,
      Locale locale,
      Number number,
      AtomicLong count,
      char[] letters,
      double real) {}

  record Times(
      Instant instant,
      LocalDate day,
      LocalTime time,
      LocalDateTime local,
      OffsetDateTime offset,
      OffsetTime offsetTime,
      ZonedDateTime zoned,
      Year year,
      YearMonth yearMonth,
      Month month,
      MonthDay monthDay,
      Duration duration,
      java.sql.Time sqlTime) {}

  record Keys(
      Map<Date, Integer> dates,
      Map<LocalDateTime, Integer> times,
      Map<Locale, Integer> locales,
      Map<Text, Integer> texts,
      Map<Coded, Integer> codes) {}

  record Formats(
      @JsonFormat(pattern = "dd.MM.yyyy") List<LocalDate> days,
      @JsonFormat(pattern = "d MMMM yyyy HH:mm", locale = "fr", timezone = "Asia/Tokyo") Date date,
      @JsonFormat(timezone = "America/Sao_Paulo") Date zoned,
      @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss", timezone = "UTC") Instant instant,
      @JsonFormat(shape = Shape.NUMBER) Date millis,
      @JsonFormat(shape = Shape.NUMBER) Instant seconds,
      @JsonFormat(shape = Shape.NUMBER_INT, without = Feature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS)
          Instant whole,
      @JsonFormat(shape = Shape.NUMBER_INT) LocalDate epochDay,
      @JsonFormat(shape = Shape.ARRAY) LocalDateTime fields,
      @JsonFormat(shape = Shape.ARRAY) OffsetTime timeFields,
      @JsonFormat(shape = Shape.NUMBER) Duration length,
      @JsonFormat(shape = Shape.NUMBER, pattern = "MINUTES") Duration minutes,
      @JsonFormat(
              with = Feature.WRITE_DATES_WITH_ZONE_ID,
              without = Feature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
          ZonedDateTime region,
      @JsonFormat(shape = Shape.STRING) long id,
      @JsonFormat(shape = Shape.STRING) Map<String, BigDecimal> prices,
      @JsonFormat(shape = Shape.NUMBER) boolean flag,
      @JsonFormat(shape = Shape.NUMBER) DayOfWeek position,
      Span span) {}

  @JsonFormat(shape = Shape.ARRAY)
  record Span(String unit, int from, @Nullable Integer to) {}

  record Containers(
      ConcurrentMap<String, Integer> shared,
      Map.Entry<String, Long> entry,
      Properties properties,
      Tags tags) {}

  final class Tags extends ArrayList<String> {
    private static final long serialVersionUID = 1;
  }

  record Enums(Text text, Coded coded, Numbered numbered, Computed computed, Loose loose) {}

  enum Text {
    IN_USE,
    @JsonProperty("off")
    NOT_IN_USE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  enum Coded {
    SMALL("s"),
    LARGE("l");

    private final String code;

    Coded(String code) {
      this.code = code;
    }

    @JsonValue
    String code() {
      return code;
    }

    @JsonCreator
    static @Nullable Coded of(String code) {
      return Stream.of(values())
          .filter(one -> one.code.equalsIgnoreCase(code))
          .findAny()
          .orElse(null);
    }
  }

  enum Numbered {
    BELOW(-1),
    ABOVE(1000);

    @JsonValue final long number;

    Numbered(long number) {
      this.number = number;
    }
  }

  /** Only running it shows its values. */
  enum Computed {
    A,
    B;

    @JsonValue
    String text() {
      return name().repeat(2);
    }
  }

  enum Loose {
    ON;

    @JsonCreator
    static Loose of(String name) {
      return valueOf(name.toUpperCase(Locale.ROOT));
    }
  }

  record Unions(
      Boxed boxed,
      Boxed.Round alone,
      Paired paired,
      Open open,
      @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "pet")
          @JsonSubTypes({@JsonSubTypes.Type(Pet.Cat.class), @JsonSubTypes.Type(Pet.Dog.class)})
          List<Pet> pets) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = As.WRAPPER_OBJECT)
  @JsonSubTypes({@JsonSubTypes.Type(Boxed.Round.class), @JsonSubTypes.Type(Boxed.Word.class)})
  sealed interface Boxed {
    record Round(int radius) implements Boxed {}

    @JsonTypeName("word")
    record Word(@JsonValue String text) implements Boxed {}
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = As.WRAPPER_ARRAY)
  @JsonSubTypes(@JsonSubTypes.Type(value = Paired.One.class, name = "one"))
  sealed interface Paired {
    record One(int a) implements Paired {}
  }

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = As.EXISTING_PROPERTY,
      property = "kind",
      visible = true,
      defaultImpl = Open.Other.class)
  @JsonSubTypes(
      @JsonSubTypes.Type(
          value = Open.Known.class,
          names = {"a", "alpha"}))
  sealed interface Open {
    record Known(String kind, int a) implements Open {
      public Known {
        kind = "alpha".equals(kind) ? kind : "a";
      }
    }

    record Other(String kind) implements Open {
      public Other {
        kind = "a".equals(kind) ? "b" : kind;
      }
    }
  }

  sealed interface Pet {
    record Cat(int lives) implements Pet {}

    record Dog(String name) implements Pet {}
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
  @JsonSubTypes({
    @JsonSubTypes.Type(Deduced.Leaf.class),
    @JsonSubTypes.Type(Deduced.Left.class),
    @JsonSubTypes.Type(Deduced.Right.class)
  })
  sealed interface Deduced {
    record Leaf(int leaf) implements Deduced {}

    record Left(List<Deduced> below, int left) implements Deduced {}

    record Right(List<Deduced> below, int right) implements Deduced {}
  }

  record Made(String name, int count) {
    @JsonCreator
    static Made of(String text) {
      return new Made(text, 1);
    }
  }

  @SuppressWarnings("rawtypes")
  final class Raw {
    public List list = new ArrayList<>();
    public Map map = new HashMap<>();
    public List<Map> maps = new ArrayList<>();
  }

  record Several(List<Untagged> all) {}

  sealed interface Untagged {
    record Plain(@JsonValue String text) implements Untagged {}

    record Rich(String text, String kind) implements Untagged {}

    record Richer(String text, String kind, int size) implements Untagged {}
  }

  /** Jackson writes the tag, and then the member of the same name. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes(@JsonSubTypes.Type(value = Twice.Once.class, name = "once"))
  sealed interface Twice {
    record Once(String type) implements Twice {
      public Once {
        type = type == null ? null : "once";
      }
    }
  }

  record Lenient(
      @JsonFormat(with = Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) List<String> many,
      @JsonFormat(with = Feature.READ_UNKNOWN_ENUM_VALUES_AS_NULL) Numbered known,
      @JsonFormat(with = Feature.ACCEPT_CASE_INSENSITIVE_PROPERTIES) DayOfWeek day,
      @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, defaultImpl = Void.class)
          @JsonSubTypes({@JsonSubTypes.Type(Pet.Cat.class), @JsonSubTypes.Type(Pet.Dog.class)})
          Pet pet) {}
}
