package io.stubwright.processor.emit.codec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Modifier;

/** The codecs of another service, as far as they are what this one would have written. */
final class SharedCodecs {
  private final Codecs theirs;

  /** Whether an {@code Object} of ours may hold an enum that theirs could not write. */
  private final boolean objectsDiffer;

  /** The classes that the two read differently, by a codec, a mix-in or the rules of models. */
  private final Set<ClassName> differing = new HashSet<>();

  /** Takes a test for whether their codec of a class has all that our hierarchies need of it. */
  SharedCodecs(Catalog ours, Catalog theirCatalog, Codecs theirs, Predicate<ClassName> suffices) {
    this.theirs = theirs;
    this.objectsDiffer =
        ours.declarations().entrySet().stream()
            .filter(each -> each.getValue().isAnnotatedEnum())
            .anyMatch(
                each -> !each.getValue().equals(theirCatalog.declarations().get(each.getKey())));
    Map<ClassName, Declaration> own = ours.declarations();
    own.forEach(
        (name, declaration) -> {
          if (!declaration.equals(theirCatalog.declarations().get(name)) || !suffices.test(name)) {
            differing.add(name);
          }
        });
    for (int before = -1; before != differing.size(); ) {
      before = differing.size();
      own.forEach(
          (name, declaration) -> {
            if (declaration.uses().stream().map(TypeUse::type).anyMatch(this::differs)) {
              differing.add(name);
            }
          });
    }
  }

  Codecs codecs() {
    return theirs;
  }

  Optional<ClassName> classOf(WireType type, Object key) {
    return differs(type) ? Optional.empty() : theirs.existing(key);
  }

  private boolean differs(WireType type) {
    return (type instanceof WireType.Named named && differing.contains(named.name()))
        || (objectsDiffer
            && type instanceof WireType.Scalar scalar
            && (scalar.kind() == ScalarKind.OBJECT || scalar.kind() == ScalarKind.SERIALIZABLE))
        || type.arguments().stream().map(TypeUse::type).anyMatch(this::differs);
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
