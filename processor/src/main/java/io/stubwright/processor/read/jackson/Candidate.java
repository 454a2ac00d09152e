package io.stubwright.processor.read.jackson;

import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.property.UserClass;
import java.util.List;
import javax.lang.model.element.Element;

/**
 * A field, method or creator's parameter that Jackson considers for a property.
 *
 * @param part for a method, the declaration that is called
 * @param declarations all that carry its annotations: overriding ones first, mix-ins before those
 * @param explicitName empty if no annotation gives one
 * @param marked whether an annotation makes it a property
 */
record Candidate(
    Role role,
    UserClass.Part part,
    List<Element> declarations,
    String explicitName,
    boolean marked,
    boolean visible,
    boolean ignored) {

  enum Role {
    GETTER,
    FIELD,
    PARAMETER,
    SETTER
  }

  private static final String MARK_BOTH =
      "Json(Property|View|Format|TypeInfo|Unwrapped|BackReference|ManagedReference)|";

  private static final String MARK_WRITING = MARK_BOTH + "Json(Getter|Serialize(As)?|RawValue)";
  private static final String MARK_READING = MARK_BOTH + "Json(Setter|Deserialize(As)?|Merge)";

  static Candidate of(Role role, Inherited member, boolean writing, boolean detected) {
    List<AnnotationUse> annotations = member.part().annotations();
    String marks = writing ? MARK_WRITING : MARK_READING;
    boolean marked =
        annotations.stream().anyMatch(a -> a.isJackson() && a.simpleName().matches(marks));
    boolean ignored =
        Jackson.find(annotations, "JsonIgnore")
            .or(() -> AnnotationUse.find(annotations, "java.beans.Transient"))
            .filter(annotation -> annotation.flag("value", true))
            .isPresent();
    return new Candidate(
        role,
        member.part(),
        member.declarations(),
        explicitName(annotations, writing),
        marked,
        marked || detected,
        ignored && role != Role.PARAMETER);
  }

  static String explicitName(List<AnnotationUse> annotations, boolean writing) {
    return Jackson.find(annotations, writing ? "JsonGetter" : "JsonSetter")
        .map(AnnotationUse::value)
        .filter(name -> !name.isEmpty())
        .or(() -> Jackson.find(annotations, "JsonProperty").map(AnnotationUse::value))
        .orElse("");
  }

  Element element() {
    return part.element();
  }

  /** Whether it keeps its property where another accessor is ignored. */
  boolean outweighsIgnoring() {
    return !ignored && (role == Role.PARAMETER ? !explicitName.isEmpty() : marked);
  }
}
