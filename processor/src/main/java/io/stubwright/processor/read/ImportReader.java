package io.stubwright.processor.read;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.imports.BadImport;
import io.stubwright.processor.imports.ImportSettings;
import io.stubwright.processor.imports.schema.Binding;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.NeedsLaterRound;
import io.stubwright.processor.read.compiler.Symbols;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Reads one {@code RpcImport}. */
public final class ImportReader {
  private static final String CODEC = "io.stubwright.spi.Codec";
  private static final Set<String> PRIMITIVES =
      Set.of("boolean", "byte", "short", "int", "long", "char", "float", "double");

  private final Symbols symbols;

  private ImportReader(Symbols symbols) {
    this.symbols = symbols;
  }

  /**
   * Reads an annotated package.
   *
   * @throws NeedsLaterRound if it names a class that another processor has yet to write
   */
  public static ImportSettings read(Symbols symbols, QualifiedNameable element) {
    AnnotationUse annotation =
        AnnotationUse.rpc(new AnnotationReader(symbols).on(element), "RpcImport").orElseThrow();
    return new ImportSettings(
        element.getQualifiedName().toString(),
        annotation.value(),
        annotation.text("name", ""),
        annotation.list("include", String.class),
        annotation.list("exclude", String.class),
        annotation.list("dropPrefix", String.class),
        new ImportReader(symbols).bindings(annotation.list("types", AnnotationUse.class)),
        annotation.list("patches", AnnotationUse.class).stream()
            .map(patch -> new ImportSettings.Patch(patch.text("at", ""), patch.text("json", "")))
            .toList());
  }

  private Map<String, Binding> bindings(List<AnnotationUse> types) {
    Map<String, Binding> byPlace = new LinkedHashMap<>();
    for (AnnotationUse type : types) {
      for (String place : type.list("schema", String.class)) {
        if (byPlace.put(place, binding(type, place)) != null) {
          throw new BadImport("The schema \"" + place + "\" is given two types");
        }
      }
    }
    return byPlace;
  }

  private Binding binding(AnnotationUse type, String place) {
    String subject = "The type for \"" + place + "\"";
    String as = type.text("as", "void");
    String codecName = type.text("codec", CODEC);
    TypeElement codec = codecName.equals(CODEC) ? null : find(codecName, subject);
    ClassName codecClass = codec == null ? null : ClassName.get(codec);
    if (!as.equals("void")) {
      return new Binding(named(as, subject), codecClass);
    } else if (codec == null) {
      throw new BadImport(subject + " has neither a class nor a codec");
    }
    TypeMirror read =
        symbols
            .supertype(codec.asType(), CODEC)
            .flatMap(parent -> parent.getTypeArguments().stream().findFirst())
            .filter(argument -> Mirrors.variables(argument).isEmpty())
            .orElseThrow(
                () -> new BadImport(subject + " has a codec that is not for one certain type"));
    if (read.getKind() == TypeKind.ERROR) {
      throw unresolved(subject);
    }
    return new Binding(TypeName.get(read), codecClass);
  }

  private TypeName named(String name, String subject) {
    if (name.endsWith("[]")) {
      return ArrayTypeName.of(named(name.substring(0, name.length() - 2), subject));
    } else if (PRIMITIVES.contains(name)) {
      return TypeName.get(
          symbols.types().getPrimitiveType(TypeKind.valueOf(name.toUpperCase(Locale.ROOT))));
    }
    TypeElement type = find(name, subject);
    if (!type.getTypeParameters().isEmpty()) {
      throw new BadImport(subject + " is generic; give a class that extends it, or a codec alone");
    }
    return ClassName.get(type);
  }

  private TypeElement find(String name, String subject) {
    if (name.equals(AnnotationUse.UNRESOLVED)) {
      throw unresolved(subject);
    }
    return symbols.type(name).orElseThrow(() -> unresolved(subject));
  }

  private RuntimeException unresolved(String subject) {
    return symbols.isLastRound()
        ? new BadImport(subject + " names a class that does not exist")
        : new NeedsLaterRound();
  }
}
