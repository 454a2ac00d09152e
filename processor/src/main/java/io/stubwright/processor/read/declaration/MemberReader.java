package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.DocReader;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.annotation.Nullness;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.TypeBindings;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.literal.LiteralReader;
import io.stubwright.processor.read.property.ClassProperties;
import io.stubwright.processor.read.property.Exposure;
import io.stubwright.processor.read.property.Property;
import io.stubwright.processor.read.property.UserClass;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Decides whether and how a property travels, and makes its member of the model. */
public final class MemberReader {

  private final Findings findings;
  private final AnnotationCheck annotationCheck;
  private final DocReader docs;
  private final LiteralReader literals;
  private final MemberTypeReader memberTypes;

  public MemberReader(
      Findings findings,
      AnnotationCheck annotationCheck,
      DocReader docs,
      LiteralReader literals,
      MemberTypeReader memberTypes) {
    this.findings = findings;
    this.annotationCheck = annotationCheck;
    this.docs = docs;
    this.literals = literals;
    this.memberTypes = memberTypes;
  }

  /** Empty if the property does not travel, or a mistake has been reported. */
  Optional<Member> read(
      ClassProperties properties, Property property, TypeBindings creatorBindings) {
    Site site = properties.siteOf(property);
    Optional<UserClass.Part> sink =
        property.parameter().isEmpty() ? properties.sink(property) : Optional.empty();
    sink.filter(part -> !part.isField()).ifPresent(property::useSetter);
    List<AnnotationUse> declared = properties.annotations(property);
    Exposure.Level level = properties.exposure(property);
    if (properties.isIgnored(property) || !level.travels()) {
      checkIgnored(property, declared, site);
      return Optional.empty();
    }
    annotationCheck.checkJacksonOnMember(declared, site);
    if (level == Exposure.Level.WRITE_ONLY) {
      return property.parameter().isEmpty() && sink.isEmpty()
          ? bad(site, property.name() + " has no setter that is visible")
          : member(properties, property, null, sink.orElse(null), creatorBindings, site);
    }
    Optional<UserClass.Part> source = properties.source(property);
    if (source.isEmpty()) {
      if (property.parameter().isPresent() || sink.isPresent() || Jackson.marksProperty(declared)) {
        return bad(site, property.name() + " has no getter that is visible");
      }
      annotationCheck.refuseOnUnread(
          property.isDerived() ? AssertionReader.withoutAssertions(declared) : declared, site);
      return Optional.empty();
    }
    if (properties.isReadOnly(property)) {
      property.unbind();
      sink = Optional.empty();
    } else if (property.parameter().isEmpty()
        && sink.isEmpty()
        && properties.holdsState(property)) {
      return bad(
          site,
          property.name()
              + " has no setter or constructor parameter that is visible; if it is only ever written, mark it @JsonProperty(access = READ_ONLY)");
    }
    return member(properties, property, source.get(), sink.orElse(null), creatorBindings, site);
  }

  private void checkIgnored(Property property, List<AnnotationUse> declared, Site site) {
    if (Jackson.isOn(declared, "JsonIgnore") && Jackson.marksProperty(declared)) {
      String found = "@JsonIgnore beside @JsonProperty, which travels one way, is not honoured";
      findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    // An ignored field may have constraints for a database. On a computed getter they can only
    // be meant for the wire, where nothing would check them.
    if (property.isDerived()) {
      annotationCheck.refuseOnUnread(
          AssertionReader.withoutAssertions(declared).stream()
              .filter(a -> !a.simpleName().equals("NotNull"))
              .toList(),
          site);
    } else {
      annotationCheck.allowOnly(declared, site, "on something that is ignored");
    }
  }

  /** Takes null for the source of a member that is never written. */
  private Optional<Member> member(
      ClassProperties properties,
      Property property,
      UserClass.@Nullable Part source,
      UserClass.@Nullable Part sink,
      TypeBindings creatorBindings,
      Site site) {
    VariableElement parameter = property.parameter().orElse(null);
    Optional<MemberTypeReader.MemberType> typed =
        memberTypes.read(properties.owner(), property, source, sink, creatorBindings, site);
    if (typed.isEmpty()) {
      return Optional.empty();
    }
    TypeUse type = typed.get().use();
    boolean wraps = typed.get().getterWraps();
    List<AnnotationUse> annotations = typed.get().annotations();
    if (parameter == null && sink == null) {
      annotationCheck.refuseOnUnread(
          (property.isDerived() ? AssertionReader.withoutAssertions(annotations) : annotations)
              .stream()
                  .filter(a -> !a.simpleName().matches("NotNull|RpcExample|RpcCodec"))
                  .toList(),
          site);
    }
    annotationCheck.allowOnly(
        annotations, site, "on a member", "RpcDefault", "RpcExample", "RpcCodec");
    boolean notNull = Nullness.isNotNull(annotations);
    if ((parameter == null || wraps) && !notNull && !type.isPrimitive()) {
      type = type.withNullable(true);
    }
    JsonNode defaultValue = literals.read(annotations, "RpcDefault", type, site);
    // A member with a default is always written, or null and empty would be read as the default.
    Member.Omit omit =
        defaultValue == null ? omit(annotations, properties.owner()) : Member.Omit.NEVER;
    String name = properties.wireName(property);
    return Optional.of(
        new Member(
            name,
            Jackson.aliases(annotations).stream().filter(alias -> !alias.equals(name)).toList(),
            type,
            // Our own writers leave it out, so no reader can demand it.
            source == null
                ? Member.Presence.OPTIONAL
                : presence(annotations, parameter != null || (notNull && sink != null)),
            omit,
            defaultValue,
            literals.read(annotations, "RpcExample", type, site),
            docs.ofProperty(
                properties.owner().element(), property.name(), property.elements(), annotations),
            new Member.Binding(
                property.name(),
                source == null ? null : accessor(source),
                wraps,
                parameter == null
                    ? -1
                    : ((ExecutableElement) Mirrors.enclosing(parameter))
                        .getParameters()
                        .indexOf(parameter),
                sink == null ? null : accessor(sink))));
  }

  private static Member.Presence presence(List<AnnotationUse> annotations, boolean byType) {
    boolean demanded =
        annotations.stream()
            .filter(
                annotation ->
                    annotation.isJackson() && annotation.simpleName().equals("JsonProperty"))
            .anyMatch(a -> a.flag("required", false) || a.text("isRequired", "").equals("TRUE"));
    if (demanded && AnnotationUse.rpc(annotations, "RpcDefault").isEmpty()) {
      return Member.Presence.REQUIRED;
    }
    return byType ? Member.Presence.BY_TYPE : Member.Presence.OPTIONAL;
  }

  private static Member.Omit omit(List<AnnotationUse> annotations, UserClass owner) {
    return Jackson.omit(annotations)
        .or(() -> Jackson.omit(owner.annotations()))
        .orElse(Member.Omit.NEVER);
  }

  private static Member.Accessor accessor(UserClass.Part part) {
    return new Member.Accessor(Mirrors.name(part.element()), part.isField());
  }

  private Optional<Member> bad(Site site, String found) {
    findings.report(Problem.BAD_PROPERTY, site, found);
    return Optional.empty();
  }
}
