package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.DocReader;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.annotation.Nullness;
import io.stubwright.processor.read.annotation.Swagger;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Language;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.literal.LiteralReader;
import io.stubwright.processor.read.property.Layout;
import io.stubwright.processor.read.property.Obstacles;
import io.stubwright.processor.read.property.Port;
import io.stubwright.processor.read.property.Slot;
import io.stubwright.processor.read.type.CodecReader;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Makes a member of the model from a property that travels. */
public final class MemberReader {
  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final AnnotationCheck annotationCheck;
  private final DocReader docs;
  private final LiteralReader literals;
  private final MemberTypeReader memberTypes;
  private final InclusionReader inclusions;
  private final Visibility visibility;

  public MemberReader(
      AnnotationReader annotationReader,
      Findings findings,
      AnnotationCheck annotationCheck,
      DocReader docs,
      LiteralReader literals,
      MemberTypeReader memberTypes,
      InclusionReader inclusions,
      Visibility visibility) {
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.annotationCheck = annotationCheck;
    this.docs = docs;
    this.literals = literals;
    this.memberTypes = memberTypes;
    this.inclusions = inclusions;
    this.visibility = visibility;
  }

  boolean hasIgnoredType(Slot slot) {
    return memberTypes.accessors().isIgnored(slot.port().type());
  }

  /** The annotations of all its elements, those that count for writing first. */
  List<AnnotationUse> annotationsOf(Slot slot) {
    return slot.elements().stream()
        .flatMap(element -> annotationReader.on(element).stream())
        .toList();
  }

  /** Empty once a mistake has been reported. */
  Optional<Member> read(Slot slot, Layout layout, Obstacles obstacles) {
    Optional<MemberTypeReader.MemberType> type = memberTypes.read(slot, obstacles);
    check(
        slot,
        annotation ->
            type.filter(typed -> CodecReader.overrides(typed.use(), annotation)).isEmpty());
    return type.map(typed -> member(slot, typed, layout));
  }

  /** The map of an any-getter and any-setter. */
  Optional<Member> readRest(Slot slot, Layout layout) {
    check(slot, annotation -> true);
    return memberTypes.readRest(slot).map(typed -> member(slot, typed, layout));
  }

  /** An annotation for a way that the member does not go changes nothing. */
  private void check(Slot slot, Predicate<AnnotationUse> counts) {
    Stream<AnnotationUse> written =
        Jackson.nearest(annotationsOf(slot)).stream()
            .filter(a -> slot.source() != null && !a.simpleName().startsWith("JsonDeserialize"));
    Stream<AnnotationUse> read =
        Jackson.nearest(slot.reading()).stream()
            .filter(a -> slot.sink() != null && !a.simpleName().startsWith("JsonSerialize"));
    annotationCheck.checkJacksonOnMember(
        Stream.concat(written, read).filter(counts).distinct().toList(), slot.site());
  }

  private Member member(Slot slot, MemberTypeReader.MemberType typed, Layout layout) {
    Site site = slot.site();
    Port source = slot.source();
    Port sink = slot.sink();
    List<AnnotationUse> annotations = typed.annotations();
    annotationCheck.allowOnly(
        annotations, site, "on a member", "RpcDefault", "RpcExample", "RpcCodec", "RpcSchema");
    boolean asJackson = annotationReader.mode().isJackson();
    boolean byCreator = sink != null && sink.isParameter();
    if (sink != null
        && !byCreator
        && memberTypes.accessors().inheritsRaw(layout.shown().element().asType(), sink.element())) {
      visibility.noteRawType();
    }
    boolean notNull = Nullness.isNotNull(annotations);
    boolean hasDefault = sink != null && hasDefault(sink, annotations);
    boolean isUndefinable = typed.holder() != Transfer.Holder.NONE;
    boolean lenient = (asJackson || !byCreator || typed.getterWraps() || isUndefinable) && !notNull;
    TypeUse type = lenient ? nullable(typed.use()) : typed.use();
    TypeUse taken =
        typed.taken() == null ? type : lenient ? nullable(typed.taken()) : typed.taken();
    NullHandling nulls =
        NullHandling.of(slot, taken, hasDefault, annotationReader.mode(), findings);

    JsonNode defaultValue = literals.read(annotations, "RpcDefault", type, site);
    // A member with a default is always written, or null and empty would be read as the default.
    Member.Omit omit =
        defaultValue == null
            ? inclusions.ofMember(slot, type, annotations, layout)
            : Member.Omit.NEVER;
    Member.Presence presence =
        presence(slot, typed, layout, omit, nulls.refusesNull(), defaultValue != null);
    if (hasDefault && presence != Member.Presence.REQUIRED) {
      presence =
          source != null && isAlwaysWritten(type, omit)
              ? Member.Presence.DEFAULTED
              : Member.Presence.OPTIONAL;
    }
    Transfer transfer =
        new Transfer(
            nulls.taken().equals(type) ? null : nulls.taken(),
            sink == null ? Transfer.Store.SET : sink.store(),
            nulls.onNull(),
            nulls.skips(),
            inclusions.ofContent(slot, type, annotations, layout),
            typed.cast(),
            typed.holder(),
            asJackson);
    List<AnnotationUse> aliasing = slot.reading().isEmpty() ? annotations : slot.reading();
    return new Member(
        slot.name(),
        Jackson.aliases(aliasing).stream()
            .filter(alias -> !alias.equals(slot.name()))
            .distinct()
            .toList(),
        type,
        presence,
        omit,
        defaultValue,
        literals.example(annotations, type, site),
        docs.ofProperty(layout.shown().element(), slot.javaName(), slot.elements(), annotations),
        new Member.Binding(
            slot.javaName(),
            source == null ? null : source.accessor(annotationReader),
            typed.getterWraps(),
            sink == null ? -1 : sink.position(),
            sink == null ? null : sink.accessor(annotationReader),
            transfer));
  }

  private Member.Presence presence(
      Slot slot,
      MemberTypeReader.MemberType typed,
      Layout layout,
      Member.Omit omit,
      boolean refusesNull,
      boolean hasRpcDefault) {
    Port sink = slot.sink();
    boolean byCreator = sink != null && sink.isParameter();
    // Our own writers leave these out, so no reader can demand them.
    if (slot.source() == null || (omit == Member.Omit.INITIAL && !byCreator)) {
      return Member.Presence.OPTIONAL;
    }
    List<AnnotationUse> annotations = typed.annotations();
    boolean asJackson = annotationReader.mode().isJackson();
    boolean demanded =
        (byCreator && refusesNull)
            || ((byCreator || !asJackson) && Jackson.isRequired(annotations))
            // The strict rules have their own say in what is required.
            || (asJackson
                && sink != null
                && Swagger.isRequired(slot.name(), annotations, layout.shown().annotations()));
    if (demanded && !hasRpcDefault) {
      return Member.Presence.REQUIRED;
    }
    // Jackson 3 has no zero for a creator's primitive that did not come.
    boolean needsValue =
        !asJackson
            || (annotationReader.mode() == Mode.JACKSON_3
                && typed.use().isPrimitive()
                && sink != null
                && sink.store() == Transfer.Store.SET);
    boolean byType = (byCreator && needsValue) || (Nullness.isNotNull(annotations) && sink != null);
    return byType && typed.holder() == Transfer.Holder.NONE
        ? Member.Presence.BY_TYPE
        : Member.Presence.OPTIONAL;
  }

  /** Kotlin's. One that may be null is no use where a constraint refuses null. */
  private boolean hasDefault(Port sink, List<AnnotationUse> annotations) {
    return annotationReader.facts(sink.element()).filter(Language.Facts::hasDefault).isPresent()
        && !Nullness.isOverruled(annotations);
  }

  private static boolean isAlwaysWritten(TypeUse type, Member.Omit omit) {
    return omit == Member.Omit.NEVER
        || (omit.compareTo(Member.Omit.EMPTY) < 0 && !type.mayBeAbsent());
  }

  private static TypeUse nullable(TypeUse use) {
    return use.isPrimitive() ? use : use.withNullable(true);
  }
}
