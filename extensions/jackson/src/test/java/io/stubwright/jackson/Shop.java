package io.stubwright.jackson;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.stubwright.Models;
import io.stubwright.RpcService;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** One model that only Jackson can bind, and a service for each Jackson. */
interface Shop {
  @RpcService(models = Models.JACKSON_2, fallback = Jackson2Fallback.class)
  interface Two extends Shop {}

  @RpcService(models = Models.JACKSON_3, fallback = Jackson3Fallback.class)
  interface Three extends Shop {}

  Order order(Order v);

  Sealed<Line> sealed(Sealed<Line> v);

  Scalars scalars(Scalars v);

  Shape shape(Shape v);

  Node node(Node v);

  Nodes nodes(Nodes v);

  Raw raw(Raw v);

  Parcel parcel(Parcel v);

  /** Generated code binds this, around what Jackson binds. */
  record Order(int number, List<Money> prices, Sealed<Line> content) {}

  record Parcel(Label label, Sealed<String> content) {}

  /** Jackson reads an unknown variant of it as null. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, defaultImpl = Void.class)
  @JsonSubTypes(@JsonSubTypes.Type(Stamp.class))
  interface Label {}

  final class Stamp implements Label {
    @JsonRawValue public String price;
  }

  record Line(String sku, int count) {}

  @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = MoneyOut2.class)
  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(using = MoneyIn2.class)
  @tools.jackson.databind.annotation.JsonSerialize(using = MoneyOut3.class)
  @tools.jackson.databind.annotation.JsonDeserialize(using = MoneyIn3.class)
  record Money(long cents, String currency) {}

  final class Sealed<T> {
    private final List<T> items;

    @JsonCreator
    private Sealed(@JsonProperty(value = "items", required = true) List<T> items) {
      if (items.isEmpty()) {
        throw new IllegalArgumentException("must not be empty");
      }
      if (items.size() > 100_000) {
        throw new IllegalArgumentException("Too many for " + getClass().getName());
      }
      this.items = items;
    }

    public List<T> getItems() {
      return items;
    }
  }

  @JsonInclude(JsonInclude.Include.NON_NULL)
  final class Scalars {
    public Integer small;
    public Long large;
    public BigInteger huge;
    public BigDecimal exact;
    public Double near;
    public Float rough;
    public byte[] bytes;
    public Boolean truth;
    public Instant at;
    public Map<String, Object> any;

    @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
    public List<String> tags;

    @JsonCreator
    private Scalars() {}
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Circle.class, name = "circle"),
    @JsonSubTypes.Type(value = Square.class, name = "square")
  })
  interface Shape {}

  record Square(int side) implements Shape {}

  final class Circle implements Shape {
    public BigDecimal radius;

    @JsonCreator
    private Circle() {}
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  final class Node {
    public Node next;
  }

  record Chain(Node first) {}

  record Nodes(Chain chain, List<Node> all) {}

  final class Raw {
    @JsonRawValue public String json;

    @JsonCreator
    private Raw() {}
  }

  final class MoneyOut2 extends com.fasterxml.jackson.databind.JsonSerializer<Money> {
    @Override
    public void serialize(
        Money money,
        com.fasterxml.jackson.core.JsonGenerator out,
        com.fasterxml.jackson.databind.SerializerProvider provider)
        throws IOException {
      out.writeStartArray();
      out.writeObject(money.cents());
      out.writeString(money.currency());
      if (money.cents() >= 0) {
        out.writeEndArray();
      }
    }
  }

  final class MoneyIn2 extends com.fasterxml.jackson.databind.JsonDeserializer<Money> {
    @Override
    public Money deserialize(
        com.fasterxml.jackson.core.JsonParser in,
        com.fasterxml.jackson.databind.DeserializationContext context)
        throws IOException {
      com.fasterxml.jackson.databind.JsonNode pair = in.getCodec().readTree(in);
      return new Money(pair.get(0).longValue(), pair.get(1).textValue());
    }
  }

  final class MoneyOut3 extends tools.jackson.databind.ValueSerializer<Money> {
    @Override
    public void serialize(
        Money money,
        tools.jackson.core.JsonGenerator out,
        tools.jackson.databind.SerializationContext context) {
      out.writeStartArray().writePOJO(money.cents()).writeString(money.currency());
      if (money.cents() >= 0) {
        out.writeEndArray();
      }
    }
  }

  final class MoneyIn3 extends tools.jackson.databind.ValueDeserializer<Money> {
    @Override
    public Money deserialize(
        tools.jackson.core.JsonParser in, tools.jackson.databind.DeserializationContext context) {
      tools.jackson.databind.JsonNode pair = in.readValueAsTree();
      return new Money(pair.get(0).longValue(), pair.get(1).stringValue());
    }
  }
}
