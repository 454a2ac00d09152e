package io.stubwright.it.types;

import io.stubwright.RpcCodec;
import io.stubwright.RpcSchema;
import io.stubwright.RpcService;
import io.stubwright.spi.Codec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.TextCodec;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Collection;
import java.util.Currency;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Every supported shape, as a method that returns its parameter. */
@RpcService(codecs = Shapes.Bits.class)
interface Shapes extends Echoing<Shapes.Page<Shapes.@Nullable Color>> {
  Primitives primitives(Primitives value);

  Boxes boxes(Boxes value);

  Texts texts(Texts value);

  Times times(Times value);

  Containers containers(Containers value);

  Keys keys(Keys value);

  Optionals optionals(Optionals value);

  Page<Page<? extends List<? extends Shape>>> generics(
      Page<Page<? extends List<? extends Shape>>> value);

  Tree<UUID> tree(Tree<UUID> value);

  Shape shape(Shape value);

  Outcome<Shape> outcome(Outcome<Shape> value);

  Bean bean(Bean value);

  Immutable immutable(Immutable value);

  FreeForm freeForm(FreeForm value);

  Own own(Own value);

  String[] varargs(String... value);

  int[][] arrays(int[][] value);

  byte[] bytes(byte[] value);

  Page<Color>[] genericArray(Page<Color>[] value);

  double real(double value);

  BigDecimal decimal(BigDecimal value);

  BigInteger integer(BigInteger value);

  enum Color {
    RED,
    GREEN,
    BLUE
  }

  record Primitives(boolean z, byte b, short s, int i, long l, float f, double d, char c) {}

  record Boxes(
      Boolean z,
      Byte b,
      @Nullable Short s,
      @Nullable Integer i,
      Long l,
      Float f,
      @Nullable Double d,
      Character c) {}

  record Texts(
      String text, UUID id, URI uri, Locale locale, Currency currency, @Nullable Color color) {}

  record Times(
      Instant instant,
      LocalDate date,
      LocalTime time,
      LocalDateTime local,
      OffsetDateTime offset,
      OffsetTime offsetTime,
      ZonedDateTime zoned,
      Duration duration,
      Period period,
      Year year,
      YearMonth month,
      MonthDay day,
      ZoneId zone,
      ZoneOffset zoneOffset) {}

  record Containers(
      List<@Nullable String> list,
      Set<Long> set,
      Collection<Color> collection,
      Deque<Integer> deque,
      SortedSet<String> sorted,
      EnumSet<Color> colors,
      List<Map<String, List<Boolean>>> nested) {}

  record Keys(
      Map<Color, Integer> byEnum,
      EnumMap<Color, String> enumMap,
      SortedMap<Integer, String> byInt,
      Map<Long, @Nullable String> byLong,
      Map<Double, Integer> byDouble,
      Map<BigDecimal, Integer> byDecimal,
      Map<UUID, Integer> byId,
      Map<LocalDate, Integer> byDate,
      Map<Boolean, Integer> byTruth) {}

  record Optionals(
      Optional<String> text,
      OptionalInt i,
      OptionalLong l,
      OptionalDouble d,
      List<Optional<Color>> many) {}

  record Page<T>(List<T> items, @Nullable T first) {}

  record Tree<T>(T value, List<Tree<T>> children) {}

  sealed interface Shape {}

  record Dot() implements Shape {}

  record Circle(int radius) implements Shape {}

  sealed interface Compound extends Shape {}

  record Group(List<Shape> shapes) implements Compound {}

  sealed interface Outcome<T> {}

  record Ok<V>(V value) implements Outcome<V> {}

  record Failed<T>(String reason) implements Outcome<T> {}

  abstract class Entity<K> {
    private @Nullable K id;

    public @Nullable K getId() {
      return id;
    }

    public void setId(K id) {
      this.id = id;
    }
  }

  final class Bean extends Entity<UUID> {
    public @Nullable String open;
    private int count = 7;
    private boolean active;
    private @Nullable String nick;

    public int getCount() {
      return count;
    }

    public void setCount(int count) {
      this.count = count;
    }

    public boolean isActive() {
      return active;
    }

    public void setActive(boolean active) {
      this.active = active;
    }

    public Optional<String> getNick() {
      return Optional.ofNullable(nick);
    }

    public void setNick(String nick) {
      this.nick = nick;
    }

    public long getTwice() {
      return 2L * count;
    }
  }

  final class Immutable {
    public final int size;
    private final String name;
    private final List<Color> colors;

    Immutable(List<Color> colors, String name, int size) {
      this.colors = colors;
      this.name = name;
      this.size = size;
    }

    public String getName() {
      return name;
    }

    public List<Color> colors() {
      return colors;
    }
  }

  record FreeForm(JsonNode node, Object any, Map<String, Object> extras) {}

  record Own(
      @RpcCodec(Hex.class) BigInteger wei,
      @RpcCodec(Hex.class) @Nullable BigInteger tip,
      Map<@RpcCodec(Hex.class) BigInteger, BitSet> flags,
      Point point) {}

  @RpcCodec(Pair.class)
  record Point(int x, int y) {}

  @RpcSchema("{\"type\": \"string\", \"pattern\": \"^0x-?[0-9a-f]+$\"}")
  final class Hex extends TextCodec<BigInteger> {
    Hex() {
      super("must be a hex quantity");
    }

    @Override
    protected BigInteger parse(String text) {
      if (!text.startsWith("0x")) {
        throw new IllegalArgumentException();
      }
      return new BigInteger(text.substring(2), 16);
    }

    @Override
    public String format(BigInteger value) {
      return "0x" + value.toString(16);
    }
  }

  /** Careless on purpose: it gives up by throwing, in the middle of its value. */
  @RpcSchema(
      "{\"type\": \"array\", \"items\": {\"type\": \"integer\"}, \"minItems\": 2, \"maxItems\": 2}")
  final class Pair implements Codec<Point> {
    @Override
    public Point read(JsonReader in) {
      if (!in.beginArray()) {
        throw new IllegalArgumentException("is no pair");
      }
      return new Point(next(in), next(in));
    }

    private static int next(JsonReader in) {
      if (!in.nextElement()) {
        throw new IllegalArgumentException("is too short");
      }
      return in.readInt();
    }

    @Override
    public void write(JsonWriter out, Point value) {
      out.beginArray();
      out.writeLong(value.x());
      out.writeLong(value.y());
      out.endArray();
    }
  }

  @RpcSchema("{\"type\": \"integer\"}")
  final class Bits implements Codec<BitSet> {
    @Override
    public BitSet read(JsonReader in) {
      return BitSet.valueOf(new long[] {in.readLong()});
    }

    @Override
    public void write(JsonWriter out, BitSet value) {
      out.writeLong(value.isEmpty() ? 0 : value.toLongArray()[0]);
    }
  }
}
