package io.stubwright.processor.imports.service;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.JavaSources;
import io.stubwright.processor.emit.syntax.Comments;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.document.ImportedDocument;
import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.type.ImportedTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * The interface of a document, and its errors. The document of one of our endpoints also lists what
 * that sends, which becomes a second interface for its peers to serve.
 */
public final class ImportedServices {
  private static final String CALLBACKS = "Callbacks";

  private record Planned(
      ClassName name, String description, boolean byPosition, List<MethodCode> methods) {}

  private final boolean ours;
  private final List<Planned> services = new ArrayList<>();
  private final ErrorClasses errors;

  /** The simple names of the interfaces, and of the classes that will be generated for them. */
  public static List<String> names(ClassName service) {
    return Stream.of(service, callbacks(service))
        .flatMap(each -> Stream.concat(Stream.of(each), JavaSources.names(each).stream()))
        .map(ClassName::simpleName)
        .toList();
  }

  /** Reads the methods whose wire names are wanted, and asks for their types. */
  public ImportedServices(
      ImportedDocument document,
      ClassName name,
      Predicate<String> wanted,
      List<String> droppedPrefixes,
      ImportedTypes types,
      Consumer<String> notes) {
    ours = document.isOurs();
    Located root = document.root();
    OperationReader reader = new OperationReader(ours, wanted, notes);
    List<Operation> served = reader.readAll(root.get("methods"));
    List<Operation> sent = ours ? reader.readAll(root.get("x-sends")) : List.of();
    String description = root.get("info").text("description");
    services.add(
        plan(
            name,
            description.isBlank() ? root.get("info").text("title") : description,
            served,
            droppedPrefixes,
            types));
    if (!sent.isEmpty()) {
      String purpose = "What the server of `" + name.simpleName() + "` sends to its peers.";
      services.add(plan(callbacks(name), purpose, sent, droppedPrefixes, types));
    }
    errors =
        new ErrorClasses(
            Stream.concat(served.stream(), sent.stream())
                .flatMap(operation -> operation.failures().stream())
                .toList(),
            types,
            ours,
            notes);
  }

  /** The interfaces and exceptions. */
  public List<TypeSpec> classes() {
    return Stream.concat(services.stream().map(this::service), errors.classes().stream()).toList();
  }

  private static ClassName callbacks(ClassName service) {
    return service.peerClass(service.simpleName() + CALLBACKS);
  }

  private static Planned plan(
      ClassName name,
      String description,
      List<Operation> operations,
      List<String> droppedPrefixes,
      ImportedTypes types) {
    List<String> names = MethodNaming.of(operations, droppedPrefixes);
    // The interface says what most of its methods do.
    int lead =
        operations.stream()
            .filter(Operation::hasStructure)
            .mapToInt(o -> o.byPosition() ? 1 : -1)
            .sum();
    return new Planned(
        name,
        description.strip(),
        lead > 0,
        IntStream.range(0, names.size())
            .mapToObj(i -> new MethodCode(operations.get(i), names.get(i), types))
            .toList());
  }

  private TypeSpec service(Planned service) {
    AnnotationSpec.Builder annotation = RpcAnnotations.named("RpcService");
    if (service.byPosition()) {
      RpcAnnotations.withStructure(annotation, true);
    }
    TypeSpec.Builder type =
        TypeSpec.interfaceBuilder(service.name())
            .addJavadoc(Comments.joined(service.description(), CodeBlock.of("")))
            .addAnnotation(annotation.build())
            .addModifiers(Modifier.PUBLIC);
    if (service.methods().stream().anyMatch(MethodCode::needsSuppression)) {
      type.addAnnotation(Java.suppress(List.of("deprecation")));
    }
    service.methods().forEach(m -> type.addMethods(m.methods(service.byPosition(), ours, errors)));
    return type.build();
  }
}
