package io.stubwright.processor.emit.codec.object;

import com.palantir.javapoet.CodeBlock;
import io.stubwright.processor.emit.codec.value.ConstraintCode;
import io.stubwright.processor.emit.codec.value.ContentsCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.Optional;

/** The conditions under which {@code JsonInclude} lets a value be written. */
final class OmissionCode {
  private final Catalog catalog;

  OmissionCode(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Whether the condition rules out null, and an empty {@code Optional} too. */
  static boolean leavesOutAbsent(Member member) {
    return member.omit() != Member.Omit.INITIAL
        && (member.omit() != Member.Omit.NULL || !(member.type().type() instanceof WireType.Maybe));
  }

  /** The condition under which a member is not left out, unless it never is. */
  Optional<CodeBlock> isWritten(Member member, CodeBlock value) {
    TypeUse use = member.type();
    Transfer transfer = member.binding().transfer();
    if (member.omit() == Member.Omit.NEVER
        || member.omit() == Member.Omit.INITIAL
        || (member.required() && !transfer.asJackson())) {
      return Optional.empty();
    }
    if (member.omit() == Member.Omit.NULL) {
      return use.nullable() ? Optional.of(CodeBlock.of("$L != null", value)) : Optional.empty();
    }
    // Jackson looks into an Optional only if it is told to.
    Member.Omit omit =
        use.type() instanceof WireType.Maybe
                && (transfer.asJackson() || member.omit() == Member.Omit.DEFAULT)
            ? transfer.content()
            : member.omit();
    boolean asJackson = transfer.asJackson() || omit == Member.Omit.DEFAULT;
    Optional<CodeBlock> hasContent =
        hasContent(use.present(), omit, asJackson, ValueCode.present(use, value));
    if (!use.mayBeAbsent()) {
      // A null is written, so that it is reported under its name.
      return hasContent.map(
          content ->
              use.isPrimitive() ? content : CodeBlock.of("$L == null || $L", value, content));
    }
    return Optional.of(and(ValueCode.isPresent(use, value), hasContent));
  }

  /** The condition under which the value of a map is not left out. */
  CodeBlock isKept(TypeUse use, Member.Omit omit, CodeBlock value) {
    return omit == Member.Omit.NULL
        ? CodeBlock.of("$L != null", value)
        : and(
            ValueCode.isPresent(use, value),
            hasContent(use.present(), omit, true, ValueCode.present(use, value)));
  }

  private static CodeBlock and(CodeBlock first, Optional<CodeBlock> second) {
    return second.map(more -> CodeBlock.of("$L && $L", first, more)).orElse(first);
  }

  private Optional<CodeBlock> hasContent(
      TypeUse use, Member.Omit omit, boolean asJackson, CodeBlock value) {
    if (omit != Member.Omit.EMPTY && omit != Member.Omit.DEFAULT) {
      return Optional.empty();
    }
    Optional<CodeBlock> differs =
        omit == Member.Omit.DEFAULT ? isNotZero(use, value) : Optional.empty();
    return differs
        .or(() -> isNotEmpty(use, value))
        .or(() -> asJackson ? isNotEmptyToJackson(use, value) : Optional.empty());
  }

  private static Optional<CodeBlock> isNotZero(TypeUse use, CodeBlock value) {
    ScalarKind kind = use.javaScalar();
    if (kind == null) {
      return Optional.empty();
    }
    return switch (kind) {
      case BOOLEAN -> Optional.of(value);
      case BYTE, SHORT, INT, LONG, CHAR -> Optional.of(CodeBlock.of("$L != 0", value));
      case FLOAT, DOUBLE ->
          Optional.of(CodeBlock.of("$T.compare($L, 0) != 0", Double.class, value));
      default ->
          kind.javaName().matches("java\\.(util\\.Date|sql\\.(Date|Time|Timestamp))")
              ? Optional.of(CodeBlock.of("$L.getTime() != 0", value))
              : Optional.empty();
    };
  }

  private static Optional<CodeBlock> isNotEmpty(TypeUse use, CodeBlock value) {
    if (ConstraintCode.isArray(use)) {
      return Optional.of(CodeBlock.of("$L.length > 0", value));
    }
    if (use.type() instanceof WireType.Sequence sequence
        && sequence.container() == Container.ITERABLE) {
      return Optional.of(CodeBlock.of("$L.iterator().hasNext()", value));
    }
    return use.is(ScalarKind.STRING)
            || use.type() instanceof WireType.Sequence
            || use.type() instanceof WireType.Dictionary
        ? Optional.of(CodeBlock.of("!$L.isEmpty()", value))
        : Optional.empty();
  }

  private Optional<CodeBlock> isNotEmptyToJackson(TypeUse use, CodeBlock value) {
    if (use.type() instanceof WireType.Named named
        && catalog.resolve(named.stripped()) instanceof Declaration.Wrapper wrapper
        && !(wrapper.conversion() instanceof Conversion.Constant)) {
      TypeUse inner = wrapper.value();
      CodeBlock got = ContentsCode.unwrapped(wrapper, value).orElseThrow();
      return inner.isPrimitive()
          ? Optional.empty()
          : Optional.of(isKept(inner.withNullable(true), Member.Omit.EMPTY, got));
    }
    ScalarKind kind = use.javaScalar();
    String name = kind == null ? "" : kind.javaName();
    if (name.matches(".*\\.(Json|Object|Array)Node")) {
      return Optional.of(
          CodeBlock.of("!($1L.isEmpty() && ($1L.isObject() || $1L.isArray()))", value));
    }
    boolean mayBeEmpty =
        name.matches(
            "java\\.(lang\\.(Object|CharSequence|StringB.*)|io\\.Serializable|util\\.(UUID|Locale)|net\\.URI)|char\\[]");
    return mayBeEmpty || (use.type() instanceof WireType.Custom && !use.isPrimitive())
        ? Optional.of(CodeBlock.of("!$T.isEmpty($L)", SpiTypes.BEANS, value))
        : Optional.empty();
  }
}
