package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.CommonTypes;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.WireType;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.Modifier;

/** The codecs of another service, as far as they are what this one would have written. */
final class SharedCodecs {
  private final Codecs theirs;
  private final CommonTypes common;

  /** Takes a test for whether their codec of a class has all that our hierarchies need of it. */
  SharedCodecs(Catalog ours, Catalog theirCatalog, Codecs theirs, Predicate<ClassName> suffices) {
    this.theirs = theirs;
    // An Object of ours may hold an enum that theirs could not write.
    boolean objectsDiffer =
        ours.declarations().entrySet().stream()
            .filter(each -> each.getValue().isAnnotatedEnum())
            .anyMatch(
                each -> !each.getValue().equals(theirCatalog.declarations().get(each.getKey())));
    this.common =
        new CommonTypes(
            ours,
            theirCatalog,
            type ->
                type instanceof WireType.Named named
                    ? !suffices.test(named.name())
                    : objectsDiffer && holdsAnything(type));
  }

  Codecs codecs() {
    return theirs;
  }

  Optional<ClassName> classOf(WireType type, Object key) {
    return common.differs(type) ? Optional.empty() : theirs.existing(key);
  }

  private static boolean holdsAnything(WireType type) {
    return type instanceof WireType.Scalar scalar
        && (scalar.kind() == ScalarKind.OBJECT || scalar.kind() == ScalarKind.SERIALIZABLE);
  }

  /** The same class, with all that is not private open to other packages. */
  static TypeSpec published(TypeSpec type) {
    TypeSpec.Builder copy =
        TypeSpec.classBuilder(type.name())
            .addJavadoc(type.javadoc())
            .addAnnotations(type.annotations())
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addSuperinterfaces(type.superinterfaces())
            .addTypes(type.typeSpecs());
    for (FieldSpec field : type.fieldSpecs()) {
      boolean isPrivate = field.modifiers().contains(Modifier.PRIVATE);
      copy.addField(isPrivate ? field : field.toBuilder().addModifiers(Modifier.PUBLIC).build());
    }
    for (MethodSpec method : type.methodSpecs()) {
      boolean isPrivate = method.modifiers().contains(Modifier.PRIVATE);
      copy.addMethod(isPrivate ? method : method.toBuilder().addModifiers(Modifier.PUBLIC).build());
    }
    if (type.methodSpecs().stream().noneMatch(MethodSpec::isConstructor)) {
      copy.addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    }
    return copy.build();
  }
}
