package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.jackson.Ignorals;
import io.stubwright.processor.read.jackson.JacksonLayoutReader;
import io.stubwright.processor.read.property.ClassProperties;
import io.stubwright.processor.read.property.Layout;
import io.stubwright.processor.read.property.Obstacles;
import io.stubwright.processor.read.property.PropertyReader;
import io.stubwright.processor.read.property.Slot;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a class as a JSON object: finds its layout by the service's rules, and then its members.
 */
public final class StructReader {
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final Origins origins;
  private final PropertyReader propertyReader;
  private final StrictLayoutReader strictRules;
  private final JacksonLayoutReader jacksonRules;
  private final MemberReader members;
  private final AssertionReader assertions;
  private final Unwrapping unwrapping;
  private final ResultOnlyCheck resultsOnly;

  public StructReader(
      AnnotationReader annotationReader,
      Findings findings,
      Origins origins,
      PropertyReader propertyReader,
      StrictLayoutReader strictRules,
      JacksonLayoutReader jacksonRules,
      MemberReader members,
      AssertionReader assertions,
      Unwrapping unwrapping,
      ResultOnlyCheck resultsOnly) {
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.origins = origins;
    this.propertyReader = propertyReader;
    this.strictRules = strictRules;
    this.jacksonRules = jacksonRules;
    this.members = members;
    this.assertions = assertions;
    this.unwrapping = unwrapping;
    this.resultsOnly = resultsOnly;
  }

  Optional<Declaration> read(
      UserClass type, Declaration.Head head, Declaration.@Nullable Tag tag, Site site) {
    ClassProperties properties = propertyReader.read(type, site);
    String className = head.name().canonicalName();
    Obstacles obstacles = new Obstacles();
    boolean byJackson =
        annotationReader.mode().isJackson() || JacksonLayoutReader.isAskedFor(properties);
    Layout layout =
        byJackson
            ? jacksonRules.read(type, obstacles, site)
            : strictRules.read(properties, className, obstacles, site);
    List<Member> all = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    List<String> skipped = new ArrayList<>(layout.skipped());
    Ignorals ofMember = Ignorals.of(type.hints());
    skipped.addAll(ofMember.unread());
    Predicate<String> isRead =
        name ->
            Ignorals.of(type.annotations()).lets(name, false) && !layout.skipped().contains(name);
    for (Slot slot : layout.slots()) {
      boolean written = ofMember.lets(slot.name(), true);
      boolean read = ofMember.lets(slot.name(), false);
      if (members.hasIgnoredType(slot) || !(written || read)) {
        skipped.add(slot.name());
        continue;
      }
      Member member =
          members
              .read(slot, layout, obstacles)
              .flatMap(found -> found.limited(written, read))
              .orElse(null);
      if (member == null) {
        continue;
      }
      if (!unwrapping.note(head.name(), member, members.annotationsOf(slot), isRead, slot.site())) {
        findings.claim(taken, member.name(), slot.site());
        member.aliases().forEach(alias -> findings.claim(taken, alias, slot.site()));
      }
      origins.putMember(slot.site(), className, member.name());
      all.add(member);
    }
    ObjectForm.Rest rest =
        Optional.ofNullable(layout.rest())
            .flatMap(slot -> members.readRest(slot, layout))
            .flatMap(entries -> resultsOnly.limit(entries, obstacles))
            .map(entries -> new ObjectForm.Rest(entries, List.copyOf(skipped)))
            .orElse(null);
    if (!ofMember.isEmpty()
        && (rest != null || all.stream().anyMatch(m -> unwrapping.isNoted(head.name(), m)))) {
      String found = "a list of properties on a member is honoured only for a plain class";
      findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    List<Declaration.Assertion> checks = assertions.read(properties, site);
    if (byJackson) {
      assertions.warnOfUnlinked(properties, layout, site);
    } else if (obstacles.isEmpty()) {
      assertions.checkOtherMethods(properties, site);
    }
    resultsOnly.note(head.name(), obstacles, site);
    ObjectForm found = layout.form();
    ObjectForm.Making making =
        obstacles.isEmpty() ? found.making() : new ObjectForm.Impossible(obstacles.reason());
    ObjectForm form = found.with(making, rest);
    List<Member> travelling =
        all.stream().flatMap(member -> resultsOnly.limit(member, obstacles).stream()).toList();
    Declaration.Struct struct =
        new Declaration.Struct(head, travelling, layout.creator(), tag, checks, form);
    if (annotationReader.mode().isJackson() && rest != null && !rest.entries().computed()) {
      noteWhatAnySetterMisses(struct, rest, site);
    }
    return Optional.of(struct);
  }

  /** Jackson gives an any-setter all that has no setter, and an any-getter then repeats it. */
  private void noteWhatAnySetterMisses(Declaration.Struct struct, ObjectForm.Rest rest, Site site) {
    List<String> names = new ArrayList<>();
    Declaration.Tag tag = struct.tag();
    if (tag != null
        && tag.tagging().style() == Tagging.Style.PROPERTY
        && tag.tagging().visible()
        && !struct.hasMember(tag.member())) {
      names.add(tag.member());
    }
    struct.members().stream()
        .filter(member -> member.computed() || unwrapping.isNoted(struct.head().name(), member))
        .forEach(member -> names.add(member.name()));
    names.removeAll(rest.skipped());
    if (!names.isEmpty()) {
      findings.depart(site, "Jackson also gives its any-setter " + String.join(", ", names));
    }
  }
}
