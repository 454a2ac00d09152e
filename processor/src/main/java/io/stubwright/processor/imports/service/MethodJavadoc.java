package io.stubwright.processor.imports.service;

import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.syntax.Comments;
import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.service.Operation.Failure;
import io.stubwright.processor.imports.service.Operation.Output;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The comments of imported methods. What the document says stays text. */
final class MethodJavadoc {
  /** Our documents give the reason so, at the end of the description. */
  private static final String DEPRECATED = "Deprecated: ";

  private MethodJavadoc() {}

  static CodeBlock of(
      Operation operation, List<String> parameters, boolean returns, ErrorClasses errors) {
    Located method = operation.source();
    String description = method.text("description").strip();
    int reason = method.is("deprecated") ? description.lastIndexOf(DEPRECATED) : -1;
    CodeBlock.Builder tags = CodeBlock.builder();
    for (int i = 0; i < parameters.size(); i++) {
      Comments.tag(
          tags,
          CodeBlock.of("@param $L", parameters.get(i)),
          operation.inputs().get(i).description().strip());
    }
    Output output = operation.output();
    if (returns && output != null) {
      Comments.tag(tags, CodeBlock.of("@return"), output.description().strip());
    }
    Map<Integer, String> thrown = new LinkedHashMap<>();
    for (Failure failure : operation.failures()) {
      thrown.merge(
          failure.code(),
          (failure.when().isBlank() ? failure.message() : failure.when()).strip(),
          (one, other) -> one.equalsIgnoreCase(other) ? one : one + "; " + other);
    }
    thrown.forEach((c, when) -> Comments.tag(tags, CodeBlock.of("@throws $T", errors.of(c)), when));
    if (reason >= 0) {
      Comments.tag(
          tags, CodeBlock.of("@deprecated"), description.substring(reason + DEPRECATED.length()));
      description = description.substring(0, reason).strip();
    }
    return Comments.joined(body(method, description), tags.build());
  }

  /** For an overload. */
  static CodeBlock without(Operation operation, List<String> parameters) {
    String names = parameters.stream().map(p -> "`" + p + "`").collect(Collectors.joining(", "));
    return Comments.joined(
        paragraphs(operation.source().text("summary"), "Leaves out " + names + "."),
        CodeBlock.of(""));
  }

  private static String body(Located method, String description) {
    String summary = method.text("summary").strip();
    boolean repeats = flat(description).startsWith(flat(summary));
    String link = method.get("externalDocs").text("url");
    String topics =
        method.get("x-topics").elements().stream()
            .map(topic -> "`" + topic.json().asString("") + "`")
            .collect(Collectors.joining(", "));
    return paragraphs(
        repeats ? "" : summary,
        description,
        topics.isEmpty() ? "" : "Published on " + topics + ".",
        link.isBlank() ? "" : "See " + link);
  }

  private static String flat(String text) {
    return text.replaceAll("\\s+", " ");
  }

  private static String paragraphs(String... texts) {
    return Stream.of(texts)
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }
}
