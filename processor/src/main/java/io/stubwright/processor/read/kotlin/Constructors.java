package io.stubwright.processor.read.kotlin;

import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmConstructor;
import kotlin.metadata.KmValueParameter;
import kotlin.metadata.jvm.JvmAttributes;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmMethodSignature;
import org.objectweb.asm.Type;

/** Shows a class's constructors as they were written, with their names and default values. */
final class Constructors {
  /** The last parameter of a constructor that the compiler adds. */
  private static final Type MARKER =
      Type.getObjectType("kotlin/jvm/internal/DefaultConstructorMarker");

  private static final AnnotationUse EMPTY_BY_DEFAULT =
      new AnnotationUse("io.stubwright.RpcDefault", Map.of("value", "[]"));

  private final KotlinClass owner;

  Constructors(KotlinClass owner) {
    this.owner = owner;
  }

  void read() {
    // The overloads that the compiler adds would drop the parameters that have defaults.
    owner.view.members.removeIf(member -> member.getKind() == ElementKind.CONSTRUCTOR);
    if (!Mirrors.isInner(owner.type)) {
      owner.kotlin.getConstructors().forEach(this::read);
    }
    // Jackson compares with the object that this one makes, to leave out default values.
    owner
        .compiled("<init>", new Type[0])
        .filter(empty -> !owner.view.members.contains(empty))
        .map(owner.view::append)
        .ifPresent(
            empty -> owner.view.factsOf(empty).modes = Set.of(Mode.JACKSON_2, Mode.JACKSON_3));
  }

  private void read(KmConstructor constructor) {
    JvmMethodSignature signature = JvmExtensionsKt.getSignature(constructor);
    if (signature == null) {
      return;
    }
    List<KmValueParameter> parameters = constructor.getValueParameters();
    Type[] declared = Type.getArgumentTypes(signature.getDescriptor());
    Type[] own = Arrays.copyOf(declared, parameters.size());
    Optional<Element> compiled = owner.compiled("<init>", own);
    boolean isPlain =
        compiled.isPresent()
            && IntStream.range(0, own.length)
                .allMatch(i -> owner.types.unboxed(parameters.get(i).getType(), own[i]).isEmpty());
    ExecutableElement element =
        isPlain
            ? (ExecutableElement) owner.view.append(compiled.get())
            : standIn(constructor, signature, own, compiled);
    describe(owner, element, parameters);
    for (int i = 0; i < own.length; i++) {
      MemberFacts parameter = owner.view.factsOf(element.getParameters().get(i));
      // Jackson looks for them on the private constructor, which has none.
      parameter.isHiddenFromJackson = !isPlain;
      if (parameters.get(i).getVarargElementType() != null && !parameter.hasDefault) {
        parameter.annotations.add(EMPTY_BY_DEFAULT);
      }
    }
    MemberFacts facts = owner.view.factsOf(element);
    facts.isHiddenFromJackson = !isPlain;
    facts.isPrimary =
        !parameters.isEmpty()
            && (!Attributes.isSecondary(constructor) || owner.kotlin.getConstructors().size() == 1);
    Set<Integer> defaults = defaults(parameters);
    if (!isPlain || !defaults.isEmpty()) {
      facts.linkage =
          owner.link(
              Linkage.Kind.CONSTRUCTOR,
              "<init>",
              defaults.isEmpty() ? signature.getDescriptor() : withDefaults(parameters, own),
              parameters.stream().map(KmValueParameter::getType).toList(),
              null,
              defaults);
    }
  }

  /** With a value class among them, the parameters' annotations are on a synthetic constructor. */
  private ExecutableElement standIn(
      KmConstructor constructor,
      JvmMethodSignature signature,
      Type[] own,
      Optional<Element> origin) {
    SyntheticElements.Executable standIn =
        owner.executable(
            "<init>",
            Set.of(KotlinClass.access(Attributes.getVisibility(constructor))),
            null,
            origin);
    String descriptor = signature.getDescriptor();
    owner
        .view
        .factsOf(standIn)
        .annotations
        .addAll(owner.symbols.onSynthetic(owner.type, descriptor));
    owner.annotate(
        standIn,
        constructor.getAnnotations(),
        JvmAttributes.getHasAnnotationsInBytecode(constructor),
        "a constructor");
    for (int i = 0; i < own.length; i++) {
      KmValueParameter written = constructor.getValueParameters().get(i);
      VariableElement parameter =
          owner.parameter(
              standIn,
              written.getName(),
              owner.types.mirror(written.getType(), own[i]),
              Optional.empty());
      owner
          .view
          .factsOf(parameter)
          .annotations
          .addAll(owner.symbols.onSynthetic(owner.type, descriptor + i));
      owner.annotate(
          parameter,
          written.getAnnotations(),
          JvmAttributes.getHasAnnotationsInBytecode(written),
          written.getName());
    }
    return standIn;
  }

  /** Notes the names, types and defaults of the last parameters of a constructor or function. */
  static void describe(
      KotlinClass owner, ExecutableElement element, List<KmValueParameter> parameters) {
    int first = element.getParameters().size() - parameters.size();
    for (int i = 0; i < parameters.size(); i++) {
      KmValueParameter written = parameters.get(i);
      MemberFacts facts = owner.typed(element.getParameters().get(first + i), written.getType());
      facts.name = written.getName();
      facts.hasDefault = Attributes.getDeclaresDefaultValue(written);
    }
  }

  static Set<Integer> defaults(List<KmValueParameter> parameters) {
    return IntStream.range(0, parameters.size())
        .filter(i -> Attributes.getDeclaresDefaultValue(parameters.get(i)))
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The ints that have a bit for each parameter, which is set if it is left out. */
  static List<Type> masks(int parameters) {
    return Collections.nCopies((parameters + Integer.SIZE - 1) / Integer.SIZE, Type.INT_TYPE);
  }

  /** The descriptor of the synthetic constructor that supplies default values. */
  private String withDefaults(List<KmValueParameter> parameters, Type[] own) {
    List<Type> all = new ArrayList<>();
    for (int i = 0; i < own.length; i++) {
      KmValueParameter parameter = parameters.get(i);
      // There it is nullable, and a nullable value class whose value may be null too is boxed.
      boolean isBoxed =
          Attributes.getDeclaresDefaultValue(parameter)
              && owner.types.wrapsNull(parameter.getType());
      String name = KotlinTypes.nameOf(parameter.getType());
      all.add(isBoxed ? Type.getObjectType(name.replace('.', '$')) : own[i]);
    }
    all.addAll(masks(own.length));
    all.add(MARKER);
    return Type.getMethodDescriptor(Type.VOID_TYPE, all.toArray(Type[]::new));
  }
}
