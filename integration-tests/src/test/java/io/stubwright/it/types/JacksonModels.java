package io.stubwright.it.types;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import io.stubwright.RpcService;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** Models that were written for Jackson, as methods that return their parameter. */
@RpcService
interface JacksonModels {
  Renamed renamed(Renamed value);

  Kebab kebab(Kebab value);

  Sparse sparse(Sparse value);

  Values values(Values value);

  Animal animal(Animal value);

  Dog dog(Dog value);

  Event event(Event value);

  Account account(Account value);

  Money money(Money value);

  Standard standard(Standard value);

  Level level(Level value);

  Extended extended(Extended value);

  Placed placed(Placed value);

  final class Extended {
    @JsonProperty("the name")
    public @Nullable String name;

    @JsonAnyGetter @JsonAnySetter public Map<String, Instant> times = new LinkedHashMap<>();
  }

  record Place(String city, long zip) {}

  record Placed(
      @JsonUnwrapped(prefix = "from_") Place from,
      @JsonUnwrapped Place to,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean isUrgent) {}

  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  record Renamed(
      @JsonAlias({"first", "given"}) String firstName,
      @JsonProperty("ID") long userId,
      int homeURLCount,
      int line2Text) {
    @JsonProperty
    int nameLength() {
      return firstName.length();
    }
  }

  @JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
  record Kebab(int firstName, int homeURLCount, int line2Text, int aB, int lastURL) {}

  @JsonInclude(Include.NON_NULL)
  record Sparse(
      @Nullable String note,
      Optional<String> kept,
      @JsonInclude(Include.NON_ABSENT) Optional<String> absent,
      @JsonInclude(Include.NON_EMPTY) List<Integer> list,
      @JsonInclude(Include.NON_EMPTY) String text,
      @JsonInclude(Include.ALWAYS) @Nullable String always,
      Thin<String> thin,
      Thin<Integer> number) {}

  @JsonInclude(Include.NON_EMPTY)
  record Thin<T>(T value) {}

  enum Level {
    @JsonProperty("lo")
    @JsonAlias("minimal")
    LOW,
    HIGH,
    @JsonEnumDefaultValue
    UNKNOWN
  }

  enum Status {
    OPEN(10),
    CLOSED(20);

    private final int code;

    Status(int code) {
      this.code = code;
    }

    @JsonValue
    int code() {
      return code;
    }
  }

  record UserId(@JsonValue UUID id) {}

  record Values(
      UserId user,
      Status status,
      Level level,
      Map<UserId, Status> byUser,
      Map<Level, Integer> byLevel) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(
        value = Dog.class,
        names = {"dog", "hound"}),
    @JsonSubTypes.Type(Puppy.class),
    @JsonSubTypes.Type(Cat.class)
  })
  abstract class Animal {
    public @Nullable String name;
  }

  class Dog extends Animal {
    public int tricks;
  }

  @JsonTypeName("pup")
  final class Puppy extends Dog {
    public int weeks;
  }

  final class Cat extends Animal {}

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.EXISTING_PROPERTY,
      property = "op")
  sealed interface Event {}

  @JsonTypeName("add")
  record Added(int amount) implements Event {
    @JsonProperty
    String op() {
      return "add";
    }
  }

  @JsonIgnoreProperties(value = "cache", ignoreUnknown = true)
  final class Account {
    public transient int cache;
    @JsonIgnore public transient @Nullable Thread owner;

    @JsonProperty("e_mail")
    private @Nullable String email;

    private boolean isAdmin;

    public @Nullable String getEmail() {
      return email;
    }

    public void setEmail(String email) {
      this.email = email;
    }

    public boolean isAdmin() {
      return isAdmin;
    }

    public void setAdmin(boolean admin) {
      isAdmin = admin;
    }

    public String getURL() {
      return "mailto:" + email;
    }

    @JsonIgnore
    public boolean isBlank() {
      return email == null;
    }
  }

  final class Money {
    private final long cents;
    private final String unit;

    private Money(long cents, String unit) {
      this.cents = cents;
      this.unit = unit;
    }

    @JsonCreator
    static Money of(@JsonProperty("cents") long amount, @JsonProperty("currency") String code) {
      return new Money(amount, code);
    }

    public long getCents() {
      return cents;
    }

    @JsonProperty("currency")
    public String getUnit() {
      return unit;
    }
  }

  record Standard(
      Instant instant,
      LocalDate date,
      LocalDateTime local,
      OffsetDateTime offset,
      Duration duration,
      BigDecimal decimal,
      double real,
      float single,
      char letter) {}
}
