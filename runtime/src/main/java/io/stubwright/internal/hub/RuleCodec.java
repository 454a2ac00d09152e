package io.stubwright.internal.hub;

import io.stubwright.Rule;
import io.stubwright.internal.auth.Rules;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Writes built-in rules for other nodes, as {@code ["equalTo", "team", "red"]}, and reads them. */
final class RuleCodec {
  private RuleCodec() {}

  /** Throws {@link IllegalArgumentException} for a rule that cannot travel. */
  static void write(JsonWriter out, Rule rule) {
    out.beginArray();
    if (rule instanceof Rules.Present present) {
      out.writeString("has");
      out.writeString(present.attribute());
    } else if (rule instanceof Rules.EqualTo equalTo) {
      writeComparison(out, "equalTo", equalTo.attribute(), equalTo.value());
    } else if (rule instanceof Rules.Contains contains) {
      writeComparison(out, "contains", contains.attribute(), contains.element());
    } else if (rule instanceof Rules.Any any) {
      writeGroup(out, "any", any.rules());
    } else if (rule instanceof Rules.All all) {
      writeGroup(out, "all", all.rules());
    } else if (rule instanceof Rules.Not not) {
      writeGroup(out, "not", List.of(not.rule()));
    } else {
      throw new IllegalArgumentException(
          "A lambda rule cannot be sent to other nodes. Filter with Rule.is, has, equalTo, any, all"
              + " and not, on attributes that you set on the session.");
    }
    out.endArray();
  }

  /** Throws {@link IllegalArgumentException} for a rule that this version does not know. */
  static Rule read(JsonReader in) {
    List<Object> parts = new ArrayList<>();
    if (in.beginArray()) {
      while (in.nextElement()) {
        parts.add(
            switch (in.kind()) {
              case ARRAY -> read(in);
              case NUMBER -> new BigDecimal(in.readNumberText());
              case BOOLEAN -> in.readBoolean();
              default -> in.readString();
            });
      }
    }
    return switch ((String) parts.get(0)) {
      case "has" -> Rule.has((String) parts.get(1));
      case "equalTo" -> Rule.equalTo((String) parts.get(1), parts.get(2));
      case "contains" -> Rule.has((String) parts.get(1), parts.get(2));
      case "any" -> Rule.any(operands(parts));
      case "all" -> Rule.all(operands(parts));
      case "not" -> Rule.not((Rule) parts.get(1));
      default -> throw new IllegalArgumentException("An unknown kind of rule");
    };
  }

  private static Rule[] operands(List<Object> parts) {
    return parts.stream().skip(1).map(part -> (Rule) part).toArray(Rule[]::new);
  }

  private static void writeGroup(JsonWriter out, String kind, List<Rule> rules) {
    out.writeString(kind);
    rules.forEach(rule -> write(out, rule));
  }

  private static void writeComparison(JsonWriter out, String kind, String attribute, Object value) {
    out.writeString(kind);
    out.writeString(attribute);
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof BigDecimal number) {
      out.writeNumberText(number.toString());
    } else {
      throw new IllegalArgumentException(
          "A rule that goes to other nodes can compare with text, numbers, booleans, enums and"
              + " UUIDs, not with a "
              + value.getClass().getName());
    }
  }
}
