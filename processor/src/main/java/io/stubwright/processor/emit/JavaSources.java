package io.stubwright.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.codec.Codecs;
import io.stubwright.processor.emit.openrpc.OpenRpc;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.model.service.Api;
import io.stubwright.processor.model.service.Service;
import io.stubwright.processor.model.service.Sharing;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the Java files of the services of one round. */
public final class JavaSources {
  /** The classes of {@code java.lang} that generated code may name. */
  private static final Set<String> JAVA_LANG =
      Set.of(
          "Boolean",
          "Byte",
          "Character",
          "Class",
          "Deprecated",
          "Double",
          "Float",
          "IndexOutOfBoundsException",
          "Integer",
          "Iterable",
          "Long",
          "Object",
          "Override",
          "RuntimeException",
          "Short",
          "String",
          "SuppressWarnings",
          "Throwable",
          "Void");

  /** By identity, since all that extend a service have the same reading of it. */
  private final IdentityHashMap<Service, Generated> ofParents = new IdentityHashMap<>();

  private final Function<Api, OpenRpc> documents;

  /** Takes what gives a parent's document, just as that parent's own compile had it. */
  public JavaSources(Function<Api, OpenRpc> documents) {
    this.documents = documents;
  }

  /** The top-level classes that are written for a service. */
  public static List<ClassName> names(ClassName service) {
    return Stream.of(
            ServiceNames.DISPATCHER,
            ServiceNames.CLIENT,
            ServiceNames.ERRORS,
            ServiceNames.METHODS,
            ServiceNames.CODECS,
            ServiceNames.OPEN_RPC)
        .map(suffix -> ServiceNames.generated(service, suffix))
        .toList();
  }

  public List<JavaFile> of(Service service, OpenRpc document) {
    return generate(service, document).classes().stream().map(type -> file(service, type)).toList();
  }

  /** The classes of a service, and what a service that extends it needs to know of them. */
  private record Generated(
      Service service,
      OpenRpc document,
      Codecs codecs,
      List<TypeSpec.Builder> classes,
      String fingerprint) {}

  /**
   * What this compile would write for each service that shares with the given one. Class files that
   * were written otherwise, as by another version, are of no use.
   */
  private List<Generated> parents(Service service) {
    List<Generated> usable = new ArrayList<>();
    for (Sharing.Parent parent : service.sharing().parents()) {
      Service other = parent.service();
      Generated generated = ofParents.get(other);
      if (generated == null) {
        generated = generate(other, documents.apply(Api.of(other)));
        ofParents.put(other, generated);
      }
      boolean isVisible =
          other.surroundings().isPublic()
              || other.type().packageName().equals(service.type().packageName());
      String compiled = parent.compiledFingerprint();
      if (isVisible && (compiled == null || compiled.equals(generated.fingerprint()))) {
        usable.add(generated);
      }
    }
    return usable;
  }

  private Generated generate(Service service, OpenRpc document) {
    JavaTypes types = new JavaTypes(service);
    ServiceNames serviceNames = new ServiceNames(service, types);
    List<Generated> parents = parents(service);
    Codecs codecs =
        new Codecs(service, serviceNames, types, parents.stream().map(Generated::codecs).toList());
    Map<ClassName, OpenRpc> shared = new LinkedHashMap<>();
    parents.forEach(parent -> shared.put(parent.service().type(), parent.document()));
    List<TypeSpec.Builder> classes = new ArrayList<>();
    classes.add(new DispatcherClass(service, serviceNames, types, codecs).build());
    classes.add(new ClientClass(service, serviceNames, types, codecs).build());
    classes.add(new ErrorsClass(service, serviceNames, types, codecs).build());
    classes.add(OpenRpcClass.build(service, serviceNames, document, shared));
    if (service.surroundings().isPublic()) {
      classes.forEach(type -> type.addModifiers(Modifier.PUBLIC));
    }
    classes.add(new MethodsClass(service, serviceNames, types, codecs).build());
    // Last, since the others ask it for codecs.
    TypeSpec.Builder own = codecs.build();
    classes.add(own);
    String fingerprint = service.sharing().offered().isEmpty() ? "" : share(service, own, document);
    return new Generated(service, document, codecs, classes, fingerprint);
  }

  /** Opens the codecs to other services. Returns their fingerprint. */
  private static String share(Service service, TypeSpec.Builder codecs, OpenRpc document) {
    byte[] content = (codecs.build() + document.compact()).getBytes(StandardCharsets.UTF_8);
    String fingerprint = UUID.nameUUIDFromBytes(content).toString();
    codecs.addField(
        FieldSpec.builder(String.class, Sharing.FINGERPRINT, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc("Tells a later compile whether it can use these codecs.\n")
            .addModifiers(Modifier.PUBLIC)
            .initializer("$S", fingerprint)
            .build());
    if (service.surroundings().isPublic()) {
      codecs.addModifiers(Modifier.PUBLIC);
    }
    return fingerprint;
  }

  private static JavaFile file(Service service, TypeSpec.Builder type) {
    if (!service.surroundings().suppressions().isEmpty()) {
      type.addAnnotation(Java.suppress(service.surroundings().suppressions()));
    }
    Set<String> hidden = new HashSet<>(JAVA_LANG);
    hidden.retainAll(service.surroundings().packageTypes());
    hidden.addAll(service.surroundings().memberTypes());
    // One at a time, since JavaPoet prints the whole array for each name in it.
    hidden.forEach(type::alwaysQualify);
    return JavaFile.builder(service.type().packageName(), type.build())
        .addFileComment(
            "Generated by Stubwright from $L. Do not edit.", service.type().canonicalName())
        .skipJavaLangImports(true)
        .build();
  }
}
