package store;

import com.fasterxml.jackson.annotation.*;
import io.stubwright.RpcCodec;
import io.stubwright.RpcDefault;
import io.stubwright.RpcSchema;
import io.stubwright.spi.*;
import jakarta.validation.constraints.*;
import java.math.*;
import java.net.URI;
import java.time.*;
import java.util.*;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Every kind of type and constraint that the release supports. */
public interface Models {
  record Numbers(
      boolean truth, byte tiny, short small, int whole, long large, float single, double real,
      @Nullable Integer boxed, BigInteger huge, BigDecimal exact) {}

  record Texts(char letter, String text, UUID id, URI uri, Locale locale, Currency currency) {}

  record Times(
      Instant instant, LocalDate date, LocalTime time, LocalDateTime local, OffsetDateTime offset,
      OffsetTime offsetTime, ZonedDateTime zoned, Year year, YearMonth month, MonthDay day,
      Duration duration, Period period, ZoneId zone, ZoneOffset zoneOffset) {}

  record Containers(
      byte[] bytes, int[][] grid, List<@Nullable String> list, Set<Long> set, SortedSet<String> sorted,
      EnumSet<Size> sizes, Map<Size, Integer> byEnum, EnumMap<Size, String> enumMap,
      SortedMap<Integer, String> byInt, Map<Long, Boolean> byLong, Map<Double, String> byDouble,
      Map<BigDecimal, String> byDecimal, Map<Boolean, String> byTruth, Map<LocalDate, String> byDate,
      Optional<String> some, Optional<String> none, OptionalInt someInt, OptionalLong someLong,
      OptionalDouble noDouble) {}

  record FreeForm(JsonNode node, ObjectNode object, ArrayNode array, Object any) {}

  enum Size {
    @JsonProperty("s") SMALL,
    @JsonAlias("BIG") LARGE,
    @JsonEnumDefaultValue OTHER
  }

  enum Level {
    LOW, HIGH;

    @JsonValue
    public int number() {
      return this == LOW ? 1 : 9;
    }
  }

  record Tree<T>(T value, List<Tree<T>> children) {}

  sealed interface Payment {}

  record Cash() implements Payment {}

  record Card(String number) implements Payment {}

  record Split(List<Payment> parts) implements Payment {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Parcel.class, name = "parcel"))
  interface Delivery {}

  record Parcel(int grams) implements Delivery {}

  record Sku(@JsonValue String code) {
    @JsonCreator
    public Sku {}
  }

  final class Customer {
    public @Nullable String note;
    private int visits = 1;

    public int getVisits() {
      return visits;
    }

    public void setVisits(int visits) {
      this.visits = visits;
    }
  }

  final class Shelf {
    private final String name;

    public Shelf(String name) {
      this.name = name;
    }

    public String getName() {
      return name;
    }
  }

  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  record Order(
      @JsonProperty("order_sku") @JsonAlias("sku") Sku sku, Level level, Tree<Payment> payments,
      Delivery delivery, Customer customer, Shelf shelf, List<String> tags,
      @RpcDefault("3") int copies, @RpcCodec(Hex.class) BigInteger serial,
      Map<@RpcCodec(Hex.class) BigInteger, Span> spans) {}

  @RpcCodec(SpanCodec.class)
  record Span(int from, int to) {}

  record Form(
      @NotBlank String name, @jakarta.validation.constraints.Size(min = 1, max = 2) String initials,
      @Pattern(regexp = "[a-z]+") String slug, @Email String email, @Min(1) @Max(5) int stars,
      @Positive long count, @NegativeOrZero double debt,
      @DecimalMin("0.5") @DecimalMax("9.5") BigDecimal price,
      @Digits(integer = 2, fraction = 1) BigDecimal weight, @Past LocalDate born,
      @Future Instant due, @AssertTrue boolean agreed, @NotEmpty List<@NotBlank String> lines,
      Range range) {}

  record Range(int low, int high) {
    public Range {
      if (low > high) {
        throw new IllegalArgumentException("is upside down");
      }
    }
  }

  @RpcSchema("{\"type\": \"string\"}")
  final class Hex extends TextCodec<BigInteger> {
    public Hex() {
      super("must be hexadecimal");
    }

    @Override
    protected BigInteger parse(String text) {
      return new BigInteger(text, 16);
    }

    @Override
    public String format(BigInteger value) {
      return value.toString(16);
    }
  }

  @RpcSchema("{\"type\": \"array\", \"items\": {\"type\": \"integer\"}}")
  final class SpanCodec implements Codec<Span> {
    @Override
    public Span read(JsonReader in) {
      List<Integer> ends = new ArrayList<>();
      if (in.beginArray()) {
        while (in.nextElement()) {
          ends.add(in.readInt());
        }
      }
      if (ends.size() != 2) {
        throw new IllegalArgumentException("must have two ends");
      }
      return new Span(ends.get(0), ends.get(1));
    }

    @Override
    public void write(JsonWriter out, Span span) {
      out.beginArray();
      out.writeLong(span.from());
      out.writeLong(span.to());
      out.endArray();
    }
  }
}
