package io.stubwright.processor.read.jackson;

import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.property.BeanNames;
import io.stubwright.processor.read.property.UserClass;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/** Which members Jackson takes for accessors with no annotation, and what it calls them. */
final class Detection {
  private final UserClass type;
  private final Mode mode;
  private final String setterPrefix;

  /** Takes {@code set}, or the prefix of a builder's methods. */
  Detection(UserClass type, Mode mode, String setterPrefix) {
    this.type = type;
    this.mode = mode;
    this.setterPrefix = setterPrefix;
  }

  boolean seesField(Element field) {
    return sees(field, "fieldVisibility", "PUBLIC_ONLY");
  }

  boolean seesGetter(Element getter) {
    boolean byIs = Mirrors.name(getter).startsWith("is") && !isComponent(Mirrors.name(getter));
    return sees(getter, byIs ? "isGetterVisibility" : "getterVisibility", "PUBLIC_ONLY");
  }

  boolean seesSetter(Element setter) {
    return sees(setter, "setterVisibility", "ANY");
  }

  boolean seesCreator(ExecutableElement creator) {
    if (mode == Mode.JACKSON_2 || type.isRecord()) {
      return sees(creator, "creatorVisibility", "ANY");
    }
    return creator.getParameters().size() == 1
        ? sees(creator, "scalarConstructorVisibility", "NON_PRIVATE")
        : sees(creator, "creatorVisibility", "PUBLIC_ONLY");
  }

  Optional<String> nameOfGetter(Element getter) {
    String name = Mirrors.name(getter);
    if (isComponent(name)) {
      return Optional.of(name);
    }
    boolean isBoolean =
        TypeName.get(type.typeAsMember(getter))
            .withoutAnnotations()
            .toString()
            .matches(
                "boolean|java.lang.Boolean|java.util.Optional<java.lang.Boolean>|.*\\.AtomicBoolean");
    return stem(name, "get").or(() -> stem(name, "is").filter(stem -> isBoolean));
  }

  Optional<String> nameOfSetter(Element setter) {
    return type.isRecord() ? Optional.empty() : stem(Mirrors.name(setter), setterPrefix);
  }

  private boolean isComponent(String name) {
    return type.element().getRecordComponents().stream().map(Mirrors::name).anyMatch(name::equals);
  }

  /** Jackson 2 makes {@code url} of {@code getURL}, and Jackson 3 {@code URL}. */
  private Optional<String> stem(String method, String prefix) {
    if (!method.startsWith(prefix) || method.length() == prefix.length()) {
      return Optional.empty();
    }
    char[] stem = method.substring(prefix.length()).toCharArray();
    if (mode == Mode.JACKSON_2) {
      for (int i = 0; i < stem.length && stem[i] != Character.toLowerCase(stem[i]); i++) {
        stem[i] = Character.toLowerCase(stem[i]);
      }
      return Optional.of(new String(stem));
    }
    boolean startsWord = Character.isLetter(stem[0]) && !Character.isLowerCase(stem[0]);
    return startsWord || prefix.isEmpty() || type.isRecord()
        ? Optional.of(BeanNames.decapitalized(new String(stem)))
        : Optional.empty();
  }

  private boolean sees(Element member, String attribute, String usual) {
    String level =
        Jackson.find(type.annotations(), "JsonAutoDetect")
            .map(annotation -> annotation.text(attribute, usual))
            .orElse(usual);
    return switch (level) {
      case "ANY" -> true;
      case "NON_PRIVATE" -> !Mirrors.has(member, Modifier.PRIVATE);
      case "PROTECTED_AND_PUBLIC" ->
          Mirrors.has(member, Modifier.PUBLIC) || Mirrors.has(member, Modifier.PROTECTED);
      case "PUBLIC_ONLY" -> Mirrors.has(member, Modifier.PUBLIC);
      default -> false;
    };
  }
}
