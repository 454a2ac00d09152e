package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.Visibility;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.Layout;
import io.stubwright.processor.read.property.Slot;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;

/** Reads which values of a member {@code JsonInclude} leaves out. */
public final class InclusionReader {
  private static final Pattern WITH_ZERO =
      Pattern.compile(
          ".*\\[]|java\\.lang\\.(Boolean|Byte|Short|Integer|Long|Float|Double|Character|String)"
              + "|java\\.(util|sql)\\..*(Date|Time|Timestamp|Calendar)");

  private final Symbols symbols;
  private final Mode mode;
  private final Findings findings;
  private final Visibility visibility;

  public InclusionReader(Symbols symbols, Mode mode, Findings findings, Visibility visibility) {
    this.symbols = symbols;
    this.mode = mode;
    this.findings = findings;
    this.visibility = visibility;
  }

  /** Only Jackson 3 takes it from the class too, and not for an any-getter. */
  Member.Omit ofContent(Slot slot, TypeUse type, List<AnnotationUse> annotations, Layout layout) {
    boolean inherits = mode != Mode.JACKSON_2 && !slot.equals(layout.rest());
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

  Member.Omit ofMember(Slot slot, TypeUse type, List<AnnotationUse> annotations, Layout layout) {
    Site site = slot.site();
    Optional<Member.Omit> ofClass = Jackson.omit(layout.shown().annotations());
    Member.Omit omit = Jackson.omit(annotations).or(() -> ofClass).orElse(Member.Omit.NEVER);
    if (omit != Member.Omit.DEFAULT) {
      return omit;
    }
    Optional<ExecutableElement> constructor = layout.shown().defaultConstructor();
    boolean isOfClass = ofClass.equals(Optional.of(omit));
    if (!isOfClass || constructor.isEmpty()) {
      // On a member it also leaves out whatever is empty, except in a record under Jackson 3.
      boolean takesEmpty = !isOfClass && !(mode == Mode.JACKSON_3 && layout.shown().isRecord());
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
        || symbols.isSubtype(slot.port().type(), "java.util.Collection")
        || symbols.isSubtype(slot.port().type(), "java.util.Map");
  }
}
