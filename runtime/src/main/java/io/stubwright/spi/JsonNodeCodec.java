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

  private static final int NODE_BYTES = 16;
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private JsonNodeCodec() {}

  @Override
  public JsonNode read(JsonReader in) {
    in.count(NODE_BYTES);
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

  /** Reads a value that must be an object. */
  public ObjectNode readObject(JsonReader in) {
    ObjectNode object = NODES.objectNode();
    if (!in.beginObject()) {
      return object;
    }
    for (String name = in.nextName(); name != null; name = in.nextName()) {
      if (object.replace(name, read(in)) != null) {
        in.fault("is given twice");
      }
    }
    return object;
  }

  /** Reads a value that must be an array. */
  public ArrayNode readArray(JsonReader in) {
    ArrayNode array = NODES.arrayNode();
    if (!in.beginArray()) {
      return array;
    }
    while (in.nextElement()) {
      array.add(read(in));
    }
    return array;
  }

  private static JsonNode readNumber(JsonReader in) {
    Number number = Numbers.readAny(in);
    if (number instanceof Integer small) {
      return NODES.numberNode(small.intValue());
    } else if (number instanceof Long large) {
      return NODES.numberNode(large.longValue());
    } else if (number instanceof BigInteger huge) {
      return NODES.numberNode(huge);
    }
    return number instanceof BigDecimal exact
        ? DecimalNode.valueOf(exact)
        : NODES.numberNode(number.doubleValue());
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
