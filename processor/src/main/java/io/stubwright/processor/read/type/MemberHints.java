package io.stubwright.processor.read.type;

import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeAnnotations;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.Format;
import io.stubwright.processor.read.format.StockCodecs;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/**
 * The annotations by which a member speaks of its type. Jackson carries them through containers to
 * the elements, and there they outweigh those of a class.
 */
final class MemberHints {
  private static final Set<String> CARRIED =
      Set.of(
          "JsonFormat",
          "JsonTypeInfo",
          "JsonSubTypes",
          "JsonIgnoreProperties",
          "JsonIncludeProperties");

  private final Symbols symbols;
  private final AnnotationReader annotationReader;
  private final Findings findings;

  MemberHints(Symbols symbols, AnnotationReader annotationReader, Findings findings) {
    this.symbols = symbols;
    this.annotationReader = annotationReader;
    this.findings = findings;
  }

  /** The annotations of an element or a map's value, with those that its container passes on. */
  static TypeAnnotations ofContent(TypeAnnotations own, List<AnnotationUse> ofContainer) {
    Stream<AnnotationUse> carried =
        ofContainer.stream()
            .filter(
                annotation -> annotation.isJackson() && CARRIED.contains(annotation.simpleName()));
    Stream<AnnotationUse> stock = ofContainer.stream().flatMap(StockCodecs::ofContent);
    return own.and(TypeAnnotations.of("", Stream.concat(carried, stock).toList()));
  }

  static boolean takesOne(List<AnnotationUse> annotations) {
    return Format.of(annotations).enables("ACCEPT_SINGLE_VALUE_AS_ARRAY");
  }

  /** Reports what generated code would pass over, for the type as it has been read. */
  void check(WireType type, List<AnnotationUse> annotations, Site site) {
    if (type instanceof WireType.Custom || type.equals(Findings.BROKEN_TYPE)) {
      return;
    }
    String scalar = type instanceof WireType.Scalar one ? one.kind().javaName() : "";
    StockCodecs.foreignTo(scalar, annotations).forEach(name -> refuse(site, name));
    if (scalar.isEmpty() && StockCodecs.writesText(annotations)) {
      refuse(site, "ToStringSerializer");
    }
    if (annotations.stream().filter(a -> Format.of(List.of(a)).isGiven()).count() > 1) {
      refuse(site, "a second @JsonFormat that differs");
    }
    boolean hasNames =
        type instanceof WireType.Dictionary
            || type instanceof WireType.Variable
            || scalar.equals("java.lang.Object");
    if (hasNames && annotations.stream().anyMatch(Jackson::leavesOut)) {
      refuse(site, "a list of properties to ignore or include");
    }
    Format format = Format.of(annotations);
    if (type instanceof WireType.Variable || type instanceof WireType.Scalar) {
      if (Jackson.find(annotations, "JsonTypeInfo").filter(MemberHints::addsType).isPresent()) {
        refuse(site, "@JsonTypeInfo");
      }
      if (type instanceof WireType.Variable && saysHowToWrite(format)) {
        refuse(site, "@JsonFormat");
      }
    } else if (type instanceof WireType.Sequence) {
      refuseFeature(format, "WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED", site);
    } else if (type instanceof WireType.Dictionary) {
      refuseFeature(format, "WRITE_SORTED_MAP_ENTRIES", site);
    }
  }

  private static boolean addsType(AnnotationUse typeInfo) {
    return !typeInfo.text("use", "").equals("NONE");
  }

  private static boolean saysHowToWrite(Format format) {
    return !format.shape().equals("ANY")
        || !format.pattern().isEmpty()
        || !format.timezone().isEmpty();
  }

  /** Those of the member's annotations that make this class travel otherwise than it does alone. */
  List<AnnotationUse> forClass(TypeElement type, List<AnnotationUse> annotations) {
    List<AnnotationUse> found = new ArrayList<>();
    Format format = Format.of(annotations);
    if (format.isGiven() && changes(type, format)) {
      found.add(format.annotation());
    }
    if (type.getKind() != ElementKind.ENUM) {
      annotations.stream().filter(Jackson::leavesOut).forEach(found::add);
    }
    // Jackson looks at a member's subtypes only beside its own type information.
    Jackson.find(annotations, "JsonTypeInfo")
        .ifPresent(
            typeInfo -> {
              found.add(typeInfo);
              Jackson.find(annotations, "JsonSubTypes").ifPresent(found::add);
            });
    return List.copyOf(found);
  }

  private boolean changes(TypeElement type, Format format) {
    boolean hasValue =
        Stream.concat(
                symbols.elements().getAllMembers(type).stream(), symbols.members(type).stream())
            .anyMatch(member -> Jackson.isOn(annotationReader.on(member), "JsonValue"));
    boolean hasOwn = Format.of(annotationReader.on(type)).isGiven();
    boolean isEnum = type.getKind() == ElementKind.ENUM;
    boolean hasFeature =
        format.annotation().list("with", String.class).stream()
            .anyMatch(name -> name.matches("READ_UNKNOWN_ENUM.*|ACCEPT_CASE_INSENSITIVE.*"));
    return hasFeature
        || format.isArray()
        || ((hasValue || hasOwn) && saysHowToWrite(format))
        || (isEnum && (format.isNumeric() || format.isObject()))
        || (format.isObject() && symbols.isSubtype(type.asType(), "java.lang.Iterable"))
        || (format.isObject() && symbols.isSubtype(type.asType(), "java.util.Map"));
  }

  private void refuseFeature(Format format, String feature, Site site) {
    if (format.enables(feature)) {
      refuse(site, "@JsonFormat(with = " + feature + ")");
    }
  }

  private void refuse(Site site, String what) {
    findings.report(Problem.UNSUPPORTED_JACKSON, site, what + " is not honoured on this type");
  }
}
