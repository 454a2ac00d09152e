package io.stubwright.spi;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Free-form JSON as a tree, with no mapper. Numbers keep their value. Thread-safe. */
public final class JsonNodeCodec implements Codec<JsonNode> {
  /** The codec. */
  public static final JsonNodeCodec INSTANCE = new JsonNodeCodec();

  /** Arithmetic on a number with a larger exponent can take minutes. */
  private static final int LARGEST_SCALE = 10_000;

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private JsonNodeCodec() {}

  @Override
  public JsonNode read(JsonReader in) {
    return switch (in.kind()) {
      case OBJECT -> readObject(in);
      case ARRAY -> readArray(in);
      case STRING -> NODES.stringNode(in.readString());
      case NUMBER -> readNumber(in);
      case BOOLEAN -> NODES.booleanNode(in.readBoolean());
      case NULL -> NODES.nullNode();
    };
  }

  @Override
  public void write(JsonWriter out, JsonNode value) {
    switch (out.require(value).getNodeType()) {
      case OBJECT -> {
        out.beginObject();
        for (Map.Entry<String, JsonNode> member : value.properties()) {
          out.name(member.getKey());
          write(out, member.getValue());
        }
        out.endObject();
      }
      case ARRAY -> {
        out.beginArray();
        for (JsonNode element : value) {
          write(out, element);
        }
        out.endArray();
      }
      case STRING -> out.writeString(value.stringValue());
      case BINARY -> out.writeString(Base64.getEncoder().encodeToString(value.binaryValue()));
      case NUMBER -> writeNumber(out, value);
      case BOOLEAN -> out.writeBoolean(value.booleanValue());
      case NULL, MISSING -> out.writeNull();
      case POJO -> throw out.violation("holds a Java object; convert it to nodes first");
    }
  }

  private JsonNode readObject(JsonReader in) {
    ObjectNode object = NODES.objectNode();
    in.beginObject();
    for (String name = in.nextName(); name != null; name = in.nextName()) {
      if (object.replace(name, read(in)) != null) {
        in.fault("is given twice");
      }
    }
    return object;
  }

  private JsonNode readArray(JsonReader in) {
    ArrayNode array = NODES.arrayNode();
    in.beginArray();
    while (in.nextElement()) {
      array.add(read(in));
    }
    return array;
  }

  private static JsonNode readNumber(JsonReader in) {
    if (in.isPlainLong()) {
      long value = in.readLong();
      return value == (int) value ? NODES.numberNode((int) value) : NODES.numberNode(value);
    }
    String text = in.readNumberText();
    try {
      BigDecimal exact = new BigDecimal(text);
      if (Math.abs((long) exact.scale()) <= LARGEST_SCALE) {
        if (exact.scale() == 0 && exact.toString().equals(text)) {
          return NODES.numberNode(new BigInteger(text));
        }
        double near = Double.parseDouble(text);
        return Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(exact) == 0
            ? NODES.numberNode(near)
            : DecimalNode.valueOf(exact);
      }
    } catch (NumberFormatException exponentPastAnInt) {
      // Reported below, as any other absurd exponent is.
    }
    in.fault("has an exponent past " + LARGEST_SCALE);
    return NODES.nullNode();
  }

  private static void writeNumber(JsonWriter out, JsonNode number) {
    if (number.isDouble()) {
      out.writeDouble(number.doubleValue());
    } else if (number.isFloat()) {
      out.writeFloat(number.floatValue());
    } else {
      out.writeNumberText(number.numberValue().toString());
    }
  }
}
