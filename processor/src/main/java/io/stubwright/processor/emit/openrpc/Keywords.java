package io.stubwright.processor.emit.openrpc;

import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.math.BigDecimal;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/**
 * Constraints as JSON Schema keywords. One that no keyword says truly is listed in words, under
 * {@code x-constraints}.
 */
final class Keywords {
  static final List<String> DIRECTIONS = List.of("readOnly", "writeOnly");
  static final String NULLABLE = "nullable";
  private static final String IN_WORDS = "x-constraints";

  private final ObjectNode schema = Schemas.object();
  private final TypeUse use;

  private Keywords(TypeUse use) {
    this.use = use;
  }

  static ObjectNode of(TypeUse use) {
    Keywords keywords = new Keywords(use);
    use.constraints().forEach(keywords::add);
    // The document is changed further, and the model is not.
    use.keywords().forEach((name, value) -> keywords.schema.set(name, value.deepCopy()));
    return keywords.schema.without(DIRECTIONS).without(NULLABLE);
  }

  static void addInWords(Declaration.Assertion assertion, ObjectNode schema) {
    String subject = assertion.isOfWholeClass() ? "" : assertion.name() + ": ";
    for (Constraint constraint : assertion.type().constraints()) {
      schema.withArrayProperty(IN_WORDS).add(subject + constraint.words());
    }
  }

  private void add(Constraint constraint) {
    if (constraint.rule() instanceof Constraint.Composite composite
        && composite.junction() == Constraint.Junction.ALL) {
      composite.parts().forEach(this::add);
    } else if (hasOtherJson() || !add(constraint.rule())) {
      schema.withArrayProperty(IN_WORDS).add(constraint.words());
    }
  }

  /** Whether the JSON is not what the Java value is, so that no keyword would apply to it. */
  private boolean hasOtherJson() {
    return use.type() instanceof WireType.Custom
        || (use.type() instanceof WireType.Scalar scalar && scalar.json() != scalar.kind().json());
  }

  /** Returns whether the keywords say all of the rule. */
  private boolean add(Constraint.Rule rule) {
    if (rule instanceof Constraint.Bound bound) {
      return !use.is(ScalarKind.STRING) && bound(bound);
    } else if (rule instanceof Constraint.Size size) {
      return size(size);
    } else if (rule instanceof Constraint.Length length) {
      schema.withArrayProperty(IN_WORDS).add("its length counts UTF-16 units");
      return size(length.size());
    } else if (rule instanceof Constraint.Matches matches) {
      return matches.portable().map(this::pattern).orElse(false);
    } else if (rule instanceof Constraint.Digits digits && !use.is(ScalarKind.STRING)) {
      BigDecimal limit = BigDecimal.TEN.pow(digits.integer());
      bound(new Constraint.Bound(limit.negate(), true, false));
      bound(new Constraint.Bound(limit, false, false));
      // Validators that compute multipleOf in binary would refuse sound decimals.
      return use.javaScalar() != null && use.javaScalar().json() == ScalarKind.Json.INTEGER;
    } else if (rule instanceof Constraint.Plain plain) {
      switch (plain) {
        case NOT_BLANK -> {
          limit("minLength", BigDecimal.ONE, true);
          pattern("\\S");
        }
        case EMAIL -> schema.put("format", "email");
        case TRUE, FALSE -> schema.put("const", plain == Constraint.Plain.TRUE);
        case NULL -> schema.putObject("not");
        case UNIQUE -> schema.put("uniqueItems", true);
      }
      return true;
    }
    return false;
  }

  private boolean bound(Constraint.Bound bound) {
    String inclusive = bound.lower() ? "minimum" : "maximum";
    limit(
        bound.inclusive() ? inclusive : "exclusive" + Java.capitalized(inclusive),
        bound.limit(),
        bound.lower());
    return true;
  }

  private boolean size(Constraint.Size size) {
    String noun = "Length";
    if (use.type() instanceof WireType.Sequence) {
      noun = "Items";
    } else if (use.type() instanceof WireType.Dictionary) {
      noun = "Properties";
    }
    boolean base64 = use.is(ScalarKind.BYTES);
    if (size.min() > 0) {
      limit(
          "min" + noun, BigDecimal.valueOf(base64 ? (size.min() * 4L + 2) / 3 : size.min()), true);
    }
    if (size.max() < Integer.MAX_VALUE) {
      limit(
          "max" + noun, BigDecimal.valueOf(base64 ? (size.max() + 2L) / 3 * 4 : size.max()), false);
    }
    return !base64;
  }

  /** Keeps the tighter of two limits. */
  private void limit(String keyword, BigDecimal limit, boolean lower) {
    BigDecimal known = schema.has(keyword) ? schema.get(keyword).decimalValue() : limit;
    schema.put(keyword, lower ? known.max(limit) : known.min(limit));
  }

  private boolean pattern(String regex) {
    (schema.has("pattern") ? schema.withArrayProperty("allOf").addObject() : schema)
        .put("pattern", regex);
    return true;
  }
}
