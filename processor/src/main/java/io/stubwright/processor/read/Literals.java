package io.stubwright.processor.read;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the text of {@code RpcDefault} and {@code RpcExample} as JSON. */
final class Literals {
  private final Reading reading;

  Literals(Reading reading) {
    this.reading = reading;
  }

  /** The value of the annotation if it is there. Whether it fits is checked late. */
  @Nullable JsonNode read(List<Anno> annotations, String annotation, TypeUse type, Site site) {
    Optional<String> text = Anno.rpc(annotations, annotation).map(Anno::value);
    if (text.isEmpty() || type.type().equals(TypeReader.BROKEN)) {
      return null;
    }
    JsonNode value =
        Json.parse(text.get())
            .filter(
                json ->
                    json.isString()
                        || (json.isNull() && type.acceptsNull())
                        || !isText(type.present().type()))
            .orElseGet(() -> Json.string(text.get()));
    String written = "@" + annotation + "(\"" + text.get() + "\")";
    reading.lateChecks.add(catalog -> check(catalog, value, type, written, site));
    return TimeLiterals.standard(value, type);
  }

  private void check(Catalog catalog, JsonNode value, TypeUse type, String written, Site site) {
    new LiteralCheck(catalog)
        .fault(value, type)
        .ifPresent(fault -> reading.report(Problem.BAD_LITERAL, site, written + fault));
  }

  /** Whether text such as {@code 42} is the string and not the number. */
  private boolean isText(WireType type) {
    if (type instanceof WireType.Named named) {
      return reading.compilation.type(named.name().canonicalName()).stream()
          .map(element -> UserClass.of(reading, element, new Site(element, "")))
          .anyMatch(Literals::isText);
    }
    return (type instanceof WireType.Scalar scalar
            && scalar.kind().json() == ScalarKind.Json.STRING)
        || (type instanceof WireType.Custom custom
            && (custom.hasText() || custom.schema().path("type").asString("").equals("string")));
  }

  /** Asks the class, since its {@link Declaration} may not have been read yet. */
  private static boolean isText(UserClass type) {
    return type.parts().stream()
        .filter(part -> Jackson.isOn(part.annotations(), "JsonValue"))
        .findFirst()
        .map(part -> Mirrors.erased(Mirrors.valueType(part.element())).equals("java.lang.String"))
        .orElse(type.element().getKind() == ElementKind.ENUM);
  }
}
