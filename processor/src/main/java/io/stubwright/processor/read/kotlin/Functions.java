package io.stubwright.processor.read.kotlin;

import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmFunction;
import kotlin.metadata.Modality;
import kotlin.metadata.Visibility;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmMethodSignature;
import org.objectweb.asm.Type;

/**
 * Notes what Kotlin says of a class's functions, and which of them Java cannot call or implement.
 */
final class Functions {
  private final KotlinClass owner;

  Functions(KotlinClass owner) {
    this.owner = owner;
  }

  void read() {
    owner.kotlin.getFunctions().forEach(this::read);
    ofCompanion(owner).forEach(this::readFactory);
  }

  static List<KmFunction> ofCompanion(KotlinClass owner) {
    return Optional.ofNullable(owner.kotlin.getCompanionObject())
        .flatMap(name -> owner.symbols.type(Mirrors.qualified(owner.type) + "." + name))
        .flatMap(KotlinMetadata::of)
        .map(companion -> companion.getFunctions())
        .orElse(List.of());
  }

  /** Whether it has an annotation of Jackson's whose simple name matches. */
  static boolean isMarked(KotlinClass owner, KmFunction function, String names) {
    Stream<AnnotationUse> compiled =
        owner.compiled(JvmExtensionsKt.getSignature(function)).stream()
            .flatMap(element -> element.getAnnotationMirrors().stream())
            .map(mirror -> new AnnotationUse(Mirrors.erased(mirror.getAnnotationType()), Map.of()));
    return Stream.concat(compiled, KotlinMetadata.uses(function.getAnnotations()).stream())
        .anyMatch(annotation -> annotation.isJackson() && annotation.simpleName().matches(names));
  }

  private void read(KmFunction function) {
    JvmMethodSignature signature = JvmExtensionsKt.getSignature(function);
    if (signature == null) {
      return;
    }
    Optional<Element> compiled = owner.compiled(signature);
    if (Attributes.isSuspend(function) || !KotlinClass.isJava(signature.getName())) {
      compiled.ifPresent(owner.view.members::remove);
      refuse(function, compiled);
    } else if (compiled.isPresent()) {
      ExecutableElement method = (ExecutableElement) compiled.get();
      Constructors.describe(owner, method, function.getValueParameters());
      MemberFacts facts = owner.typed(method, function.getReturnType());
      if (method.getParameters().isEmpty() && signature.getName().startsWith("is")) {
        facts.jacksonName = signature.getName();
      }
      Set<Integer> defaults = Constructors.defaults(function.getValueParameters());
      if (owner.type.getKind().isInterface() && !defaults.isEmpty()) {
        linkDefaults(function, signature, method, defaults);
      }
    }
  }

  private void linkDefaults(
      KmFunction function,
      JvmMethodSignature signature,
      ExecutableElement method,
      Set<Integer> defaults) {
    if (method.getParameters().size() != function.getValueParameters().size()) {
      owner.view.obstaclesAsService.add(
          function.getName() + " has default values and a receiver; make that a parameter");
      return;
    }
    List<Type> all = new ArrayList<>();
    all.add(Type.getObjectType(owner.kotlin.getName().replace('.', '$')));
    all.addAll(List.of(Type.getArgumentTypes(signature.getDescriptor())));
    all.addAll(Constructors.masks(method.getParameters().size()));
    all.add(Type.getType(Object.class));
    String descriptor =
        Type.getMethodDescriptor(
            Type.getReturnType(signature.getDescriptor()), all.toArray(Type[]::new));
    owner.view.factsOf(method).linkage =
        owner.link(
            Linkage.Kind.DEFAULTS,
            signature.getName() + "$default",
            descriptor,
            List.of(),
            null,
            defaults);
  }

  private void refuse(KmFunction function, Optional<Element> compiled) {
    String name = function.getName();
    if (Attributes.getModality(function) == Modality.ABSTRACT
        || compiled.filter(method -> Mirrors.has(method, Modifier.ABSTRACT)).isPresent()) {
      owner.view.obstaclesAsService.add(whyNotServed(function));
    }
    boolean isGetter =
        name.matches("(get|is).+")
            && function.getValueParameters().isEmpty()
            && !Attributes.isSuspend(function)
            && Attributes.getVisibility(function) == Visibility.PUBLIC;
    if (isMarked(owner, function, "Json(?!Ignore).*")
        || (isGetter && !isMarked(owner, function, "JsonIgnore"))) {
      owner.view.obstaclesAsModel.add(
          "Java cannot call the function " + name + "; make it a property");
    }
  }

  private static String whyNotServed(KmFunction function) {
    String name = function.getName();
    if (Attributes.isSuspend(function)) {
      return name
          + " is a suspend function; return a CompletableFuture, which kotlinx.coroutines makes with"
          + " future { } and waits for with await()";
    }
    return KotlinClass.isJava(name)
        ? name
            + " takes or returns a value class, so Java cannot implement it; use the type inside the"
            + " value class, or put it in a data class, which may be an @RpcParams parameter"
        : "Java cannot implement `" + name + "`; rename it, and keep its wire name with @RpcMethod";
  }

  /** A function of the companion object that {@code JvmStatic} has put in the class too. */
  private void readFactory(KmFunction function) {
    Optional<Element> compiled =
        owner
            .compiled(JvmExtensionsKt.getSignature(function))
            .filter(
                method ->
                    Mirrors.has(method, Modifier.STATIC) && owner.view.members.contains(method));
    boolean hasDefaults = !Constructors.defaults(function.getValueParameters()).isEmpty();
    if (isMarked(owner, function, "JsonCreator") && (hasDefaults || compiled.isEmpty())) {
      owner.view.obstaclesAsModel.add(
          "the @JsonCreator "
              + function.getName()
              + " must be @JvmStatic, with no default values or value classes; a constructor may have those");
    } else if (compiled.isPresent() && !hasDefaults && !Attributes.isSuspend(function)) {
      Constructors.describe(
          owner, (ExecutableElement) compiled.get(), function.getValueParameters());
    }
  }
}
