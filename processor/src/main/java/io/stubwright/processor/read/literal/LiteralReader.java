package io.stubwright.processor.read.literal;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.annotation.Swagger;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.LateChecks;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Remark;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.property.UserClassReader;
import io.stubwright.processor.read.text.JsonText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the text of {@code RpcDefault} and {@code RpcExample} as JSON. */
public final class LiteralReader {

  private final Symbols symbols;
  private final Findings findings;
  private final LateChecks lateChecks;
  private final UserClassReader classes;

  public LiteralReader(
      Symbols symbols, Findings findings, LateChecks lateChecks, UserClassReader classes) {
    this.symbols = symbols;
    this.findings = findings;
    this.lateChecks = lateChecks;
    this.classes = classes;
  }

  /** The value of the named annotation, or null. Whether it fits its type is a late check. */
  public @Nullable JsonNode read(
      List<AnnotationUse> annotations, String annotation, TypeUse type, Site site) {
    Optional<String> text = AnnotationUse.rpc(annotations, annotation).map(AnnotationUse::value);
    if (text.isEmpty() || LateChecks.isBroken(type)) {
      return null;
    }
    JsonNode value = parse(text.get(), type, site);
    String written = "@" + annotation + "(\"" + text.get() + "\")";
    boolean isRead = annotation.equals("RpcDefault");
    lateChecks.add(catalog -> check(catalog, value, type, isRead, written, site));
    return TimeLiterals.standard(value, type);
  }

  /** That of {@code RpcExample}, or else Swagger's. */
  public @Nullable JsonNode example(List<AnnotationUse> annotations, TypeUse type, Site site) {
    JsonNode own = read(annotations, "RpcExample", type, site);
    if (own != null || LateChecks.isBroken(type)) {
      return own;
    }
    // Nothing has ever checked Swagger's, so one that is not known to fit is only left out.
    return Swagger.example(annotations)
        .map(text -> parse(text, type, site))
        .filter(value -> isKnownToFit(value, type, site))
        .map(value -> TimeLiterals.standard(value, type))
        .orElse(null);
  }

  private boolean isKnownToFit(JsonNode value, TypeUse type, Site site) {
    if (type.present().type() instanceof WireType.Named named) {
      return symbols.type(named.name().canonicalName()).stream()
          .filter(
              e ->
                  classes.read(e, site).parts().stream()
                      .noneMatch(p -> Jackson.isOn(p.annotations(), "JsonValue")))
          .flatMap(element -> symbols.members(element).stream())
          .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
          .filter(constant -> constant.getAnnotationMirrors().isEmpty())
          .anyMatch(constant -> value.equals(JsonText.string(Mirrors.name(constant))));
    }
    return !namesClass(type)
        && new LiteralCheck(new Catalog(Map.of()), false).fault(value, type).isEmpty();
  }

  private static boolean namesClass(TypeUse use) {
    return use.type() instanceof WireType.Named
        || use.type() instanceof WireType.Variable
        || use.type().arguments().stream().anyMatch(LiteralReader::namesClass);
  }

  private JsonNode parse(String text, TypeUse type, Site site) {
    return JsonText.parse(text)
        .filter(
            json ->
                json.isString()
                    || (json.isNull() && type.acceptsNull())
                    || !isText(type.present().type(), site))
        .orElseGet(() -> JsonText.string(text));
  }

  private void check(
      Catalog catalog, JsonNode value, TypeUse type, boolean isRead, String written, Site site) {
    Optional<String> fault = new LiteralCheck(catalog, false).fault(value, type);
    if (fault.isPresent()) {
      findings.report(Problem.BAD_LITERAL, site, written + fault.get());
    } else if (isRead) {
      new LiteralCheck(catalog, true)
          .fault(value, type)
          .ifPresent(unlisted -> findings.remark(Remark.unlistedDefault(site, written + unlisted)));
    }
  }

  /** Whether text such as {@code 42} is the string and not the number. */
  private boolean isText(WireType type, Site site) {
    if (type instanceof WireType.Named named) {
      return symbols.type(named.name().canonicalName()).stream()
          .map(element -> classes.read(element, site))
          .anyMatch(LiteralReader::isText);
    }
    return (type instanceof WireType.Scalar scalar && scalar.json() == ScalarKind.Json.STRING)
        || (type instanceof WireType.Custom custom
            && (custom.hasText() || custom.schema().path("type").asString("").equals("string")));
  }

  /** Asks the class, since its {@link Declaration} may not have been read yet. */
  private static boolean isText(UserClass type) {
    return type.parts().stream()
        .filter(part -> Jackson.isOn(part.annotations(), "JsonValue"))
        .findFirst()
        .or(
            () ->
                AnnotationUse.rpc(type.annotations(), "RpcInline")
                    .flatMap(inline -> type.onlyField()))
        .map(part -> Mirrors.erased(Mirrors.valueType(part.element())).equals("java.lang.String"))
        .orElse(type.element().getKind() == ElementKind.ENUM);
  }
}
