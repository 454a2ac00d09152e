package io.stubwright.processor;

import io.stubwright.processor.compat.Break;
import io.stubwright.processor.compat.Compatibility;
import io.stubwright.processor.compat.Compatibility.Found;
import io.stubwright.processor.compat.Document;
import io.stubwright.processor.compat.DocumentFiles;
import io.stubwright.processor.compat.UnreadableDocument;
import io.stubwright.processor.emit.openrpc.OpenRpc;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Holds what one compile writes against the released documents, and shows breaks in the sources.
 */
final class BaselineCheck {
  static final String BASELINE = "stubwright.baseline";
  static final String ACCEPT = "stubwright.accept";

  private static final String WITHHELD =
      ". It is not sent, because it is @Transient or its getter is not public. If it was never"
          + " meant to travel, accept the break and store the new document; if it was, mark its"
          + " field @JsonProperty";

  private record Compiled(OpenRpc document, Origins origins) {}

  private final ProcessingEnvironment environment;
  private final Set<String> annotations;
  private final Compatibility compatibility;
  private final List<Document> unchecked = new ArrayList<>();
  private final Map<Document, Compiled> compiled = new LinkedHashMap<>();
  private final Set<List<@Nullable Object>> reported = new HashSet<>();

  /** Reads the baseline, if there is one. The annotations are those that give a document. */
  BaselineCheck(ProcessingEnvironment environment, Set<String> annotations) {
    this.environment = environment;
    this.annotations = annotations;
    Map<String, String> options = environment.getOptions();
    compatibility = new Compatibility(Objects.requireNonNullElse(options.get(ACCEPT), ""));
    if (options.containsKey(BASELINE)) {
      try {
        unchecked.addAll(
            DocumentFiles.readAll(Objects.requireNonNullElse(options.get(BASELINE), "")));
      } catch (UnreadableDocument unreadable) {
        error(Problem.BAD_BASELINE.message(unreadable.why()), null);
      }
    }
  }

  /** Checks a document against the baselines that were written for the same type or package. */
  void check(String source, OpenRpc document, Origins origins) {
    if (unchecked.isEmpty()) {
      return;
    }
    Document current;
    try {
      current = Document.of("The document of " + source, document.tree());
    } catch (UnreadableDocument unreadable) {
      // A user's codec can bring a schema that refers to nothing.
      error(Problem.BAD_BASELINE.message(unreadable.why()), origins.root());
      return;
    }
    compiled.put(current, new Compiled(document, origins));
    for (Document baseline : List.copyOf(unchecked)) {
      if (baseline.source().filter(source::equals).isPresent()) {
        unchecked.remove(baseline);
        for (Found found : compatibility.compare(baseline, List.of(current))) {
          reportAtItsLine(baseline, found);
        }
      }
    }
  }

  /**
   * Checks the baselines whose source is gone or not named, by wire names against all that was
   * compiled. One whose source is there but was not compiled this time belongs to another compile.
   *
   * <p>An element loses its line when its round ends, so only what is missing waits for the last.
   */
  void endRound(boolean last) {
    if (compiled.isEmpty()) {
      return;
    }
    for (Document baseline : unchecked) {
      if (baseline.source().filter(this::isAnnotated).isPresent()) {
        continue;
      }
      for (Found found : compatibility.compare(baseline, List.copyOf(compiled.keySet()))) {
        if (found.document().hasMethod(found.change().place().method())) {
          reportAtItsLine(baseline, found);
        } else if (last) {
          report(baseline, found.change(), "", null);
        }
      }
    }
    if (last) {
      for (String line : compatibility.corrections()) {
        environment.getMessager().printMessage(Diagnostic.Kind.NOTE, "[stubwright] " + line);
      }
    }
    if (last && unchecked.isEmpty() && !compatibility.unusedNames().isEmpty()) {
      String note = "[stubwright] -A" + ACCEPT + " names no break: " + compatibility.unusedNames();
      environment.getMessager().printMessage(Diagnostic.Kind.NOTE, note);
    }
  }

  private void reportAtItsLine(Document baseline, Found found) {
    Compiled target = Objects.requireNonNull(compiled.get(found.document()));
    Break.Place place = found.change().place();
    Origins origins = target.origins();
    String type = place.type() == null ? null : target.document().className(place.type());
    if (type == null) {
      report(baseline, found.change(), "", origins.param(place.method(), place.part()));
      return;
    }
    Optional<Element> withheld = origins.withheld(type, place.member());
    report(
        baseline,
        found.change(),
        withheld.isPresent() ? WITHHELD : "",
        withheld.orElseGet(() -> origins.member(type, place.member())));
  }

  /** A service's own document and that of its RpcApi find the same break at the same element. */
  private void report(Document baseline, Break change, String advice, @Nullable Element element) {
    if (reported.add(Arrays.asList(change.message(), element))) {
      String found =
          "%s, against %s; its name is %s%s"
              .formatted(change.message(), baseline.name(), change.name(), advice);
      error(Problem.BREAKING_CHANGE.message(found), element);
    }
  }

  private boolean isAnnotated(String name) {
    Elements elements = environment.getElementUtils();
    Element type = elements.getTypeElement(name);
    return Stream.ofNullable(type != null ? type : elements.getPackageElement(name))
        .flatMap(element -> element.getAnnotationMirrors().stream())
        .map(mirror -> (TypeElement) mirror.getAnnotationType().asElement())
        .anyMatch(annotation -> annotations.contains(annotation.getQualifiedName().toString()));
  }

  private void error(String message, @Nullable Element element) {
    if (element == null) {
      environment.getMessager().printMessage(Diagnostic.Kind.ERROR, message);
    } else {
      environment.getMessager().printMessage(Diagnostic.Kind.ERROR, message, element);
    }
  }
}
