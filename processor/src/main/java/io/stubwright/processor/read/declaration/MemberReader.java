package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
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
import io.stubwright.processor.read.diagnostic.Problem;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import tools.jackson.databind.JsonNode;

/** Makes a member of the model from a property that travels. */
public final class MemberReader {
  private static final Pattern WITH_ZERO =
      Pattern.compile(
          ".*\\[]|java\\.lang\\.(Boolean|Byte|Short|Integer|Long|Float|Double|Character|String)"
              + "|java\\.(util|sql)\\..*(Date|Time|Timestamp|Calendar)");

  private final AnnotationReader annotationReader;
  private final Findings findings;
  private final AnnotationCheck annotationCheck;
  private final DocReader docs;
  private final LiteralReader literals;
  private final MemberTypeReader memberTypes;
  private final Visibility visibility;

  public MemberReader(
      AnnotationReader annotationReader,
      Findings findings,
      AnnotationCheck annotationCheck,
      DocReader docs,
      LiteralReader literals,
      MemberTypeReader memberTypes,
      Visibility visibility) {
    this.annotationReader = annotationReader;
    this.findings = findings;
    this.annotationCheck = annotationCheck;
    this.docs = docs;
    this.literals = literals;
    this.memberTypes = memberTypes;
    this.visibility = visibility;
  }

  boolean hasIgnoredType(Slot slot) {
    return memberTypes.isIgnored(slot.port().type());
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
        annotations, site, "on a member", "RpcDefault", "RpcExample", "RpcCodec");
    boolean asJackson = annotationReader.mode().isJackson();
    boolean byCreator = sink != null && sink.isParameter();
    if (sink != null
        && !byCreator
        && memberTypes.inheritsRaw(layout.shown().element().asType(), sink.element())) {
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
        defaultValue == null ? omit(slot, type, annotations, layout) : Member.Omit.NEVER;
    boolean demanded =
        (byCreator && nulls.refusesNull())
            || ((byCreator || !asJackson) && Jackson.isRequired(annotations))
            // The strict rules have their own say in what is required.
            || (asJackson
                && sink != null
                && Swagger.isRequired(slot.name(), annotations, layout.shown().annotations()));
    // Our own writers leave out what is never written, or has its default, so no reader can demand
    // it.
    boolean isLeftOut = source == null || (omit == Member.Omit.INITIAL && !byCreator);
    // Jackson 3 has no zero for a creator's primitive that did not come.
    boolean needsValue =
        !asJackson
            || (annotationReader.mode() == Mode.JACKSON_3
                && type.isPrimitive()
                && sink != null
                && sink.store() == Transfer.Store.SET);
    boolean byType = !isUndefinable && ((byCreator && needsValue) || (notNull && sink != null));
    Member.Presence presence =
        isLeftOut
            ? Member.Presence.OPTIONAL
            : demanded && defaultValue == null
                ? Member.Presence.REQUIRED
                : byType ? Member.Presence.BY_TYPE : Member.Presence.OPTIONAL;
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
            omitContent(slot, type, annotations, layout),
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

  /** Only Jackson 3 takes it from the class too, and not for an any-getter. */
  private Member.Omit omitContent(
      Slot slot, TypeUse type, List<AnnotationUse> annotations, Layout layout) {
    boolean inherits = annotationReader.mode() != Mode.JACKSON_2 && !slot.equals(layout.rest());
    Member.Omit content =
        Jackson.omitContent(annotations)
            .or(() -> Jackson.omitContent(layout.shown().annotations()).filter(omit -> inherits))
            .orElse(Member.Omit.NEVER);
    if (content != Member.Omit.NEVER && slot.source() != null && holdsMap(type)) {
      String found = "@JsonInclude(content) is not honoured for a map inside a container";
      findings.report(Problem.UNSUPPORTED_JACKSON, slot.site(), found);
    }
    return content;
  }

  /** The {@code Object} values of a map are filtered with it. */
  private static boolean holdsMap(TypeUse use) {
    if (use.type() instanceof WireType.Sequence sequence
        && sequence.element().is(ScalarKind.OBJECT)) {
      return true;
    }
    return !(use.type() instanceof WireType.Named)
        && use.type().arguments().stream()
            .anyMatch(inner -> inner.type() instanceof WireType.Dictionary || holdsMap(inner));
  }

  private Member.Omit omit(
      Slot slot, TypeUse type, List<AnnotationUse> annotations, Layout layout) {
    Site site = slot.site();
    Optional<Member.Omit> ofClass = Jackson.omit(layout.shown().annotations());
    Member.Omit omit = Jackson.omit(annotations).or(() -> ofClass).orElse(Member.Omit.NEVER);
    Optional<ExecutableElement> constructor = layout.shown().defaultConstructor();
    if (omit != Member.Omit.DEFAULT) {
      return omit;
    }
    boolean isOfClass = ofClass.equals(Optional.of(omit));
    if (!isOfClass || constructor.isEmpty()) {
      // On a member it also leaves out whatever is empty, except in a record under Jackson 3.
      boolean takesEmpty =
          !isOfClass && !(annotationReader.mode() == Mode.JACKSON_3 && layout.shown().isRecord());
      return takesEmpty || hasZero(type, slot) ? omit : Member.Omit.NULL;
    }
    // Jackson then compares with what a new object of the class has.
    Site.Owner owner = site.owner();
    boolean isOwn = owner == null || owner.type().equals(layout.shown().element());
    if (!(isOwn || layout.form().implementation() != null)
        || !layout.shown().element().getTypeParameters().isEmpty()
        || !constructor.get().getThrownTypes().isEmpty()) {
      findings.report(
          Problem.UNSUPPORTED_JACKSON,
          site,
          "NON_DEFAULT is not honoured on a class that is generic, stands for another, or throws when it is made");
    }
    visibility.require(constructor.get(), site);
    return Member.Omit.INITIAL;
  }

  /** For any other type, the default that {@code NON_DEFAULT} leaves out is null. */
  private boolean hasZero(TypeUse use, Slot slot) {
    ScalarKind kind = use.javaScalar();
    if (kind != null) {
      return WITH_ZERO.matcher(kind.javaName()).matches();
    }
    return !(use.type() instanceof WireType.Named || use.type() instanceof WireType.Custom)
        || memberTypes.isContainer(slot.port().type());
  }
}
