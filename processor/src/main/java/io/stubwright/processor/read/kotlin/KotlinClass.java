package io.stubwright.processor.read.kotlin;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmAnnotation;
import kotlin.metadata.KmClass;
import kotlin.metadata.KmType;
import kotlin.metadata.Visibility;
import kotlin.metadata.jvm.JvmMemberSignature;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** One class in both its forms, and the tools with which its {@link View} is made. */
final class KotlinClass {
  final Symbols symbols;
  final TypeElement type;
  final KmClass kotlin;
  final KotlinTypes types;
  final View view;

  private final Map<String, Element> compiled = new HashMap<>();

  KotlinClass(Symbols symbols, TypeElement type, KmClass kotlin) {
    this.symbols = symbols;
    this.type = type;
    this.kotlin = kotlin;
    this.types = new KotlinTypes(symbols, type, kotlin);
    this.view = new View(symbols.compiledMembers(type));
    view.members.forEach(member -> compiled.put(dotted(Mirrors.key(member)), member));
    // Kapt leaves these out of its stubs, and a class from a jar must look the same.
    view.members.removeIf(m -> m.getKind() != ElementKind.CONSTRUCTOR && !isJava(Mirrors.name(m)));
  }

  static boolean isJava(String name) {
    return SourceVersion.isIdentifier(name) && !SourceVersion.isKeyword(name);
  }

  /** The field, method or constructor that the compiler has, under whatever name. */
  Optional<Element> compiled(@Nullable JvmMemberSignature signature) {
    if (signature == null) {
      return Optional.empty();
    }
    String descriptor = signature.getDescriptor();
    return descriptor.startsWith("(")
        ? compiled(signature.getName(), Type.getArgumentTypes(descriptor))
        : compiledField(signature.getName());
  }

  Optional<Element> compiledField(String name) {
    return Optional.ofNullable(compiled.get(dotted(name)));
  }

  Optional<Element> compiled(String name, Type[] parameters) {
    String key =
        Arrays.stream(parameters)
            .map(Type::getClassName)
            .collect(Collectors.joining(",", name + "(", ")"));
    return Optional.ofNullable(compiled.get(dotted(key)));
  }

  private static String dotted(String name) {
    return name.replace('$', '.');
  }

  /** The JVM has what is internal as public. */
  static Modifier access(Visibility visibility) {
    return switch (visibility) {
      case PUBLIC, INTERNAL -> Modifier.PUBLIC;
      case PROTECTED -> Modifier.PROTECTED;
      default -> Modifier.PRIVATE;
    };
  }

  /** Puts a field or constant in the place of its origin. */
  VariableElement variable(
      ElementKind kind,
      String name,
      Set<Modifier> modifiers,
      TypeMirror of,
      Optional<Element> origin) {
    return view.append(
        new SyntheticElements.Variable(head(kind, name, type, modifiers, origin), of));
  }

  /** Puts a method or constructor in the place of its origin. Takes null for no result. */
  SyntheticElements.Executable executable(
      String name, Set<Modifier> modifiers, @Nullable TypeMirror result, Optional<Element> origin) {
    ElementKind kind = name.equals("<init>") ? ElementKind.CONSTRUCTOR : ElementKind.METHOD;
    return view.append(
        new SyntheticElements.Executable(
            head(kind, name, type, modifiers, origin),
            result == null ? symbols.types().getNoType(TypeKind.VOID) : result));
  }

  VariableElement parameter(
      SyntheticElements.Executable owner, String name, TypeMirror of, Optional<Element> origin) {
    VariableElement parameter =
        new SyntheticElements.Variable(
            head(ElementKind.PARAMETER, name, owner, Set.of(), origin), of);
    owner.parameters.add(parameter);
    view.factsOf(parameter).name = name;
    return parameter;
  }

  private SyntheticElements.Head head(
      ElementKind kind,
      String name,
      Element owner,
      Set<Modifier> modifiers,
      Optional<Element> origin) {
    origin.ifPresent(view.members::remove);
    return new SyntheticElements.Head(
        kind, symbols.elements().getName(name), owner, modifiers, origin.orElse(null));
  }

  /** Notes what Kotlin says of the type that an element holds or returns. */
  MemberFacts typed(Element element, KmType kotlinType) {
    MemberFacts facts = view.factsOf(element);
    facts.typeAnnotations = KotlinTypes.annotations(kotlinType, Mirrors.valueType(element));
    return facts;
  }

  /**
   * Gives a stand-in the annotations that its origin lacks.
   *
   * @param inMetadata which Kotlin writes from 2.4 on
   * @param hasSome what the metadata of any Kotlin says
   */
  void annotate(Element standIn, List<KmAnnotation> inMetadata, boolean hasSome, String property) {
    List<String> shown =
        standIn.getAnnotationMirrors().stream()
            .map(mirror -> Mirrors.erased(mirror.getAnnotationType()))
            .filter(name -> !name.startsWith("org.jetbrains.annotations."))
            .toList();
    List<AnnotationUse> known = view.factsOf(standIn).annotations;
    if (shown.isEmpty() && known.isEmpty()) {
      known.addAll(KotlinMetadata.uses(inMetadata));
      if (hasSome && known.isEmpty() && symbols.isSource(type)) {
        view.obstaclesAsModel.add(
            "kapt hides the annotations of "
                + property
                + "; use Kotlin 2.4 or later, or put them on its field with @field:");
      }
    }
  }

  /** Takes the value classes among the member's types, which the JVM has as their values. */
  Linkage link(
      Linkage.Kind kind,
      String name,
      String descriptor,
      List<KmType> parameters,
      @Nullable KmType result,
      Set<Integer> defaults) {
    Type[] onJvm = Type.getArgumentTypes(descriptor);
    int receiver = kind == Linkage.Kind.FUNCTION || kind == Linkage.Kind.SET_FIELD ? 1 : 0;
    Map<Integer, ClassName> unboxed = new HashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      int position = receiver + i;
      types
          .unboxed(parameters.get(i), onJvm[i])
          .ifPresent(e -> unboxed.put(position, ClassName.get(e)));
    }
    Linkage.Box box =
        result == null
            ? null
            : types
                .unboxed(result, Type.getReturnType(descriptor))
                .map(e -> new Linkage.Box(ClassName.get(e), Attributes.isNullable(result)))
                .orElse(null);
    return new Linkage(
        kind, ClassName.get(type), name, descriptor, Map.copyOf(unboxed), box, defaults);
  }
}
