package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.ScalarKind.Json;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The signs by which an arm claims an object that has a mistake, so that it fails as that arm and
 * does not pass as one that skips the member at fault. A list or map claims by its elements.
 */
final class Claims {
  private interface Rule {
    Optional<Sign> claim(Form.Entries object, List<Form.Entries> rivals);
  }

  private final Forms forms;
  private final Contrast contrast;
  private final Signs signs;

  Claims(Forms forms, Contrast contrast, Signs signs) {
    this.forms = forms;
    this.contrast = contrast;
    this.signs = signs;
  }

  /** The claims that come before all other signs. */
  Stream<Sign> first(Form form, List<Form> rivals) {
    return find(form, rivals, this::byConstants, Claims::inAny, Contrast.DEEPEST);
  }

  /** The claims that come after all other signs. */
  Stream<Sign> last(Form form, List<Form> rivals) {
    return Stream.concat(
        find(form, rivals, this::byRequired, Claims::inAny, Contrast.DEEPEST),
        find(form, rivals, this::byOptional, Claims::inEvery, Contrast.DEEPEST));
  }

  private Stream<Sign> find(
      Form form, List<Form> others, Rule rule, BiFunction<Form, Sign, Sign> around, int depth) {
    List<Form> rivals = others.stream().filter(form::meets).toList();
    List<Form.Part> elements = elements(form);
    if (depth == 0) {
      return Stream.empty();
    } else if (form instanceof Form.Entries object && elements.isEmpty()) {
      return rule.claim(object, Signs.only(Form.Entries.class, rivals)).stream();
    }
    List<Form> beside =
        rivals.stream()
            .flatMap(rival -> elements(rival).stream())
            .flatMap(part -> forms.of(part).stream())
            .distinct()
            .toList();
    // Elements that another arm may rightly hold are no mistake.
    if (elements.size() != 1
        || rivals.stream().anyMatch(rival -> elements(rival).isEmpty())
        || beside.stream().anyMatch(Form.Anything.class::isInstance)) {
      return Stream.empty();
    }
    return forms.of(elements.get(0)).stream()
        .flatMap(element -> find(element, beside, rule, around, depth - 1))
        .map(sign -> around.apply(form, sign));
  }

  /** What an array or a map holds. */
  private static List<Form.Part> elements(Form form) {
    if (form instanceof Form.Entries map && map.entries().isEmpty()) {
      Form.Part others = map.others();
      return others == null ? List.of() : List.of(others);
    }
    return form instanceof Form.Elements array ? array.parts() : List.of();
  }

  private static Sign inAny(Form holder, Sign element) {
    return new Sign.Holding(holder.kind(), element);
  }

  private static Sign inEvery(Form holder, Sign element) {
    Sign orNull = new Sign.Either(List.of(element, new Sign.Kind(Json.NULL)));
    return holder instanceof Form.Elements array
        ? new Sign.Array(array.read(), List.of(orNull))
        : new Sign.Members(List.of(), List.of(), orNull);
  }

  /** Its required constants, if no rival writes them and some rival would skip them. */
  private Optional<Sign> byConstants(Form.Entries object, List<Form.Entries> rivals) {
    List<Form.Entry> constants =
        object.entries().stream()
            .filter(entry -> entry.isRequired() && entry.isConstant())
            .toList();
    Form.Entries bare = new Form.Entries(constants, null);
    boolean areItsOwn = rivals.stream().allMatch(rival -> contrast.differAtAGlance(bare, rival));
    return areItsOwn && rivals.stream().anyMatch(rival -> skips(rival, bare))
        ? Optional.of(names(bare))
        : Optional.empty();
  }

  /** Its members and constants, if some rival would take it and skip a member that it requires. */
  private Optional<Sign> byRequired(Form.Entries object, List<Form.Entries> rivals) {
    boolean maySlip =
        rivals.stream()
            .anyMatch(
                rival ->
                    contrast.differAtAGlance(object, rival)
                        && !contrast.differAtAGlance(rival, object));
    return maySlip ? Optional.of(names(object)) : Optional.empty();
  }

  /** Its members and none of a rival's, if some rival would take it and skip an optional one. */
  private Optional<Sign> byOptional(Form.Entries object, List<Form.Entries> rivals) {
    boolean maySlip =
        rivals.stream()
            .anyMatch(
                rival ->
                    skips(rival, object)
                        && !contrast.differAtAGlance(object, rival)
                        && !contrast.differAtAGlance(rival, object));
    if (!maySlip || object.others() != null) {
      return Optional.empty();
    }
    List<String> foreign = signs.object(object, rivals, 0).foreign();
    return Optional.of(new Sign.Members(names(object).members(), foreign, null));
  }

  private static boolean skips(Form.Entries reader, Form.Entries writer) {
    return writer.entries().stream().anyMatch(entry -> reader.partFor(entry).isEmpty());
  }

  /** A sign that looks at no value but a constant. */
  private Sign.Members names(Form.Entries object) {
    return signs.object(object, List.of(), Contrast.DEEPEST);
  }
}
