package io.stubwright.processor.imports.type;

import com.palantir.javapoet.AnnotationSpec;
import io.stubwright.processor.imports.draft.Use;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Turns keywords into the constraints of Jakarta Validation that say the same. */
final class ConstraintMarks {
  /** No number on the wire has a larger exponent. */
  private static final int LARGEST_SCALE = 1000;

  private final Map<String, JsonNode> keywords;
  private final List<AnnotationSpec> marks = new ArrayList<>();

  private ConstraintMarks(Map<String, JsonNode> keywords) {
    this.keywords = keywords;
  }

  /** Removes from the keywords all that the constraints say. */
  static List<AnnotationSpec> take(Use use, Map<String, JsonNode> keywords, boolean isOurs) {
    ConstraintMarks all = new ConstraintMarks(keywords);
    boolean isWhole =
        Stream.of(byte.class, short.class, int.class, long.class, BigInteger.class)
            .anyMatch(use::is);
    if (use.is(String.class)) {
      all.text(use, isOurs);
    } else if (use.kind() instanceof Use.Elements) {
      all.size("Items");
    } else if (use.kind() instanceof Use.Entries) {
      all.size("Properties");
    } else if (use.is(boolean.class) && keywords.containsKey("const")) {
      all.add(
          Marks.jakarta(keywords.remove("const").booleanValue() ? "AssertTrue" : "AssertFalse"));
    } else if (isWhole
        || Stream.of(float.class, double.class, BigDecimal.class).anyMatch(use::is)) {
      all.bound("Min", isWhole);
      all.bound("Max", isWhole);
    }
    return all.marks;
  }

  private void text(Use use, boolean isOurs) {
    String pattern = textOf("pattern");
    if (isOurs && pattern.equals("\\S") && !use.isNullable() && keywords.containsKey("minLength")) {
      add(Marks.jakarta("NotBlank"));
      keywords.remove("pattern");
      keywords
          .entrySet()
          .removeIf(e -> e.getKey().equals("minLength") && e.getValue().asInt(0) == 1);
    } else if (!pattern.isEmpty()) {
      Optional<String> java = isOurs ? Patterns.ofOurs(pattern) : Patterns.forJava(pattern);
      if (java.isPresent()) {
        add(Marks.text(Marks.jakarta("Pattern"), "regexp", java.get()));
        keywords.remove("pattern");
      }
    }
    if (textOf("format").equals("email")) {
      add(Marks.jakarta("Email"));
      keywords.remove("format");
    }
    size("Length");
  }

  private void size(String noun) {
    int least = count("min" + noun, 0);
    int most = count("max" + noun, Integer.MAX_VALUE);
    if (least > most || (least == 0 && most == Integer.MAX_VALUE)) {
      return;
    }
    AnnotationSpec.Builder size = Marks.jakarta("Size");
    if (least > 0) {
      size.addMember("min", "$L", least);
    }
    if (most < Integer.MAX_VALUE) {
      size.addMember("max", "$L", most);
    }
    add(size);
    keywords.keySet().removeAll(List.of("min" + noun, "max" + noun));
  }

  /** {@code side} is Min or Max. A schema may have both kinds of bound on one side. */
  private void bound(String side, boolean isWhole) {
    String inclusive = "m" + side.substring(1) + "imum";
    String exclusive = "exclusive" + side + "imum";
    JsonNode limit = keywords.get(inclusive);
    if (limit != null && isWhole && limit.canConvertToLong() && limit.canConvertToExactIntegral()) {
      String suffix = limit.canConvertToInt() ? "" : "L";
      add(Marks.jakarta(side).addMember("value", "$L$L", limit.longValue(), suffix));
      keywords.remove(inclusive);
    } else {
      decimal(side, inclusive).ifPresent(this::add);
    }
    decimal(side, exclusive).ifPresent(mark -> add(mark.addMember("inclusive", "false")));
  }

  private Optional<AnnotationSpec.Builder> decimal(String side, String keyword) {
    JsonNode limit = keywords.get(keyword);
    if (limit == null || Math.abs((long) limit.decimalValue().scale()) > LARGEST_SCALE) {
      return Optional.empty();
    }
    keywords.remove(keyword);
    return Optional.of(
        Marks.text(Marks.jakarta("Decimal" + side), "value", limit.decimalValue().toString()));
  }

  private int count(String keyword, int otherwise) {
    JsonNode count = keywords.get(keyword);
    return count != null && count.canConvertToInt() && count.asInt() >= 0
        ? count.asInt()
        : otherwise;
  }

  private String textOf(String keyword) {
    JsonNode text = keywords.get(keyword);
    return text == null ? "" : text.stringValue("");
  }

  private void add(AnnotationSpec.Builder mark) {
    marks.add(mark.build());
  }
}
