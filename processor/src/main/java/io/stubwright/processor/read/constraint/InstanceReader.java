package io.stubwright.processor.read.constraint;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.AnnotationInstance;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.ConstraintUses;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Gives each attribute of an annotation its Java type, so that generated code can return it. */
final class InstanceReader {
  private static final List<TypeName> KEYWORD_TYPES =
      List.of(
          TypeName.BOOLEAN,
          TypeName.BYTE,
          TypeName.CHAR,
          TypeName.DOUBLE,
          TypeName.FLOAT,
          TypeName.INT,
          TypeName.LONG,
          TypeName.SHORT,
          TypeName.VOID);

  private final ConstraintUses uses;
  private final TypeLookup lookup;
  private final Visibility visibility;

  InstanceReader(ConstraintUses uses, TypeLookup lookup, Visibility visibility) {
    this.uses = uses;
    this.lookup = lookup;
    this.visibility = visibility;
  }

  AnnotationInstance read(AnnotationUse annotation, Site site) {
    ClassName type = className(annotation.name(), site);
    Map<String, Object> values = uses.withDefaults(annotation).values();
    List<AnnotationInstance.Attribute> attributes = new ArrayList<>();
    for (ExecutableElement attribute : uses.attributes(annotation)) {
      String name = Mirrors.name(attribute);
      Object value = values.get(name);
      if (value == null) {
        throw new Unenforceable("has no value for " + name);
      }
      TypeMirror returned = attribute.getReturnType();
      attributes.add(
          new AnnotationInstance.Attribute(
              name, TypeName.get(returned), value(value, returned, site)));
    }
    return new AnnotationInstance(type, List.copyOf(attributes));
  }

  private Object value(Object value, TypeMirror type, Site site) {
    if (type.getKind() == TypeKind.ARRAY) {
      List<?> elements = value instanceof List<?> many ? many : List.of(value);
      TypeMirror component = ((ArrayType) type).getComponentType();
      return elements.stream().map(element -> value(element, component, site)).toList();
    } else if (value instanceof AnnotationUse nested) {
      return read(nested, site);
    } else if (Mirrors.erased(type).equals("java.lang.Class")) {
      return classLiteral(value.toString(), site);
    } else if (type.getKind() == TypeKind.DECLARED
        && Mirrors.element(type).getKind() == ElementKind.ENUM) {
      ClassName owner = className(Mirrors.erased(type), site);
      return new AnnotationInstance.EnumConstant(owner, value.toString());
    }
    return value;
  }

  private TypeName classLiteral(String name, Site site) {
    if (name.endsWith("[]")) {
      return ArrayTypeName.of(classLiteral(name.substring(0, name.length() - 2), site));
    }
    return KEYWORD_TYPES.stream()
        .filter(keyword -> keyword.toString().equals(name))
        .findFirst()
        .orElseGet(() -> className(name, site));
  }

  private ClassName className(String name, Site site) {
    TypeElement type =
        lookup
            .require(name, site)
            .orElseThrow(() -> new Unenforceable("names a class that is missing"));
    visibility.require(type, site);
    return ClassName.get(type);
  }
}
