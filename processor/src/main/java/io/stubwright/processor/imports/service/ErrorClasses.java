package io.stubwright.processor.imports.service;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.syntax.Comments;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.name.KnownTypes;
import io.stubwright.processor.imports.service.Operation.Failure;
import io.stubwright.processor.imports.type.ImportedTypes;
import io.stubwright.processor.imports.type.JavaUse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One unchecked exception for each error code, since that is how a client tells errors apart. Where
 * methods give a code several messages, the first one names it.
 */
final class ErrorClasses {
  private static final ClassName RPC_EXCEPTION = ClassName.get("io.stubwright", "RpcException");
  private static final int LONGEST_MESSAGE = 1000;

  private record Planned(
      ClassName name, Failure first, @Nullable JavaUse data, boolean alwaysHasData) {}

  private final boolean ours;
  private final Map<Integer, Planned> byCode = new LinkedHashMap<>();

  ErrorClasses(List<Failure> failures, ImportedTypes types, boolean ours, Consumer<String> notes) {
    this.ours = ours;
    Map<Integer, List<Failure>> grouped = new LinkedHashMap<>();
    failures.forEach(
        each -> grouped.computeIfAbsent(each.code(), c -> new ArrayList<>()).add(each));
    // The protocol's own go first, so that no other code takes their names.
    List<Integer> codes = new ArrayList<>(grouped.keySet());
    codes.sort(Comparator.comparing(code -> !ErrorNames.isOfTheProtocol(code)));
    Set<String> stems = new HashSet<>();
    for (int code : codes) {
      List<Failure> uses = grouped.getOrDefault(code, List.of());
      String stem = ErrorNames.stem(uses.get(0));
      if (!stems.add(stem) || KnownTypes.has(stem + ErrorNames.SUFFIX) || stem.startsWith("Rpc")) {
        stem += ErrorNames.number(code);
      }
      ClassName name = types.takeName(stem, ErrorNames.SUFFIX);
      String hint = stem + " data";
      JavaUse data = data(uses, notes).map(schema -> types.of(schema, hint)).orElse(null);
      // Other servers leave out data that their documents promise.
      boolean always = ours && uses.stream().allMatch(use -> use.data() != null);
      byCode.put(code, new Planned(name, uses.get(0), data, always));
    }
  }

  ClassName of(int code) {
    return Objects.requireNonNull(byCode.get(code)).name();
  }

  List<TypeSpec> classes() {
    return byCode.values().stream().map(this::errorClass).toList();
  }

  /** The schema of the data, if all that give one agree. */
  private static Optional<Located> data(List<Failure> uses, Consumer<String> notes) {
    List<Located> schemas = uses.stream().map(Failure::data).filter(Objects::nonNull).toList();
    if (schemas.stream().map(ErrorClasses::meaning).distinct().count() > 1) {
      notes.accept(
          "The data of error " + uses.get(0).code() + " is a JsonNode, as its schemas differ");
      return Optional.empty();
    }
    return schemas.stream().findFirst();
  }

  private static JsonNode meaning(Located schema) {
    JsonNode json = schema.resolved().json();
    return json instanceof ObjectNode object
        ? object.deepCopy().without(List.of("title", "description"))
        : json;
  }

  private TypeSpec errorClass(Planned error) {
    int code = error.first().code();
    String whole = error.first().message();
    String message = whole.substring(0, Math.min(whole.length(), LONGEST_MESSAGE));
    TypeSpec.Builder type =
        TypeSpec.classBuilder(error.name())
            .addJavadoc(
                "Error $L$L\n", code, Comments.markdown(message.isBlank() ? "." : ": " + message))
            .addAnnotation(
                RpcAnnotations.named("RpcError")
                    .addMember("code", "$L", code)
                    .addMember("message", Java.string(message))
                    .build())
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .addField(
                FieldSpec.builder(
                        long.class,
                        "serialVersionUID",
                        Modifier.PRIVATE,
                        Modifier.STATIC,
                        Modifier.FINAL)
                    .initializer("1L")
                    .build());
    if (error.data() != null) {
      return withData(type, error.data(), error.alwaysHasData(), message);
    }
    type.addMethod(constructor().addStatement("this($L)", Java.string(message)).build());
    MethodSpec.Builder withMessage = constructor().addParameter(String.class, "message");
    if (ours) {
      return type.superclass(RuntimeException.class)
          .addMethod(withMessage.addStatement("super(message)").build())
          .build();
    }
    // Servers send data that their documents do not describe, and it is not to be lost.
    return type.superclass(RPC_EXCEPTION)
        .addMethod(withMessage.addStatement("super($L, message)", code).build())
        .addMethod(
            constructor()
                .addParameter(String.class, "message")
                .addParameter(JsonNode.class, "data")
                .addStatement(
                    "super($L, message, data.isNull() ? $T.getInstance() : data)",
                    code,
                    MissingNode.class)
                .build())
        .build();
  }

  private static TypeSpec withData(
      TypeSpec.Builder type, JavaUse use, boolean always, String message) {
    TypeName data = always ? use.type() : use.optional();
    if (use.mentionsDeprecated()) {
      type.addAnnotation(Java.suppress(List.of("deprecation")));
    }
    return type.superclass(RuntimeException.class)
        .addField(data, "data", Modifier.PRIVATE, Modifier.FINAL, Modifier.TRANSIENT)
        .addMethod(
            constructor()
                .addParameter(data, "data")
                .addStatement("this($L, data)", Java.string(message))
                .build())
        .addMethod(
            constructor()
                .addParameter(String.class, "message")
                .addParameter(data, "data")
                .addStatement("super(message)")
                .addStatement("this.data = data")
                .build())
        .addMethod(
            MethodSpec.methodBuilder("data")
                .addModifiers(Modifier.PUBLIC)
                .returns(data)
                .addStatement("return data")
                .build())
        .build();
  }

  private static MethodSpec.Builder constructor() {
    return MethodSpec.constructorBuilder().addModifiers(Modifier.PUBLIC);
  }
}
