package io.stubwright.processor.imports.type;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeSpec;
import io.stubwright.processor.emit.syntax.Comments;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.draft.Draft;
import io.stubwright.processor.imports.draft.Notes;
import io.stubwright.processor.imports.draft.Use;
import io.stubwright.processor.imports.name.JavaNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes each draft with those that are nested in it, and adds what all kinds of type have. */
final class TypeSources {
  private final TypeSettings settings;
  private final Placement placement;
  private final Set<Draft> used;
  private final Map<Draft, List<Draft>> nested = new HashMap<>();

  TypeSources(TypeSettings settings, Placement placement, Set<Draft> used) {
    this.settings = settings;
    this.placement = placement;
    this.used = used;
    for (Draft draft : used) {
      placement
          .owner(draft)
          .ifPresent(owner -> nested.computeIfAbsent(owner, k -> new ArrayList<>()).add(draft));
    }
  }

  List<TypeSpec> topLevel() {
    return used.stream()
        .filter(draft -> placement.owner(draft).isEmpty())
        .map(draft -> write(draft, Set.of(), Set.of()))
        .toList();
  }

  /** The description, or else a title that says more than the name. Empty if there is neither. */
  static CodeBlock javadoc(Notes notes, String name) {
    String title = notes.title();
    boolean saysMore =
        !title.isEmpty()
            && !JavaNames.type(name)
                .toLowerCase(Locale.ROOT)
                .endsWith(JavaNames.type(title).toLowerCase(Locale.ROOT));
    String text = notes.description().isEmpty() && saysMore ? title : notes.description();
    return text.isEmpty()
        ? CodeBlock.of("")
        : CodeBlock.of("$L\n", Comments.markdown(text.replace("\r", "")));
  }

  /** The sets have the simple names of the nested types that are in scope around it. */
  private TypeSpec write(Draft draft, Set<String> declaredAround, Set<String> inheritedAround) {
    List<Draft.Union> unions = draft.unions.stream().filter(used::contains).toList();
    Set<String> declared = plus(declaredAround, inside(draft).stream());
    Set<String> inherited =
        plus(
            inheritedAround,
            unions.stream()
                .filter(union -> placement.owner(draft).filter(union::equals).isEmpty())
                .flatMap(union -> inside(union).stream()));
    UseSpelling spelling =
        new UseSpelling(settings, other -> visible(placement.name(other), declared, inherited));
    ClassName name = placement.name(draft);
    TypeSpec.Builder type;
    if (draft instanceof Draft.Union union) {
      type =
          new UnionSource(spelling, union, name)
              .write(other -> placement.name(other).topLevelClassName());
    } else if (draft instanceof Draft.Enumeration enumeration) {
      type = EnumSource.write(enumeration, name);
    } else if (draft instanceof Draft.Struct struct) {
      type = new StructSource(spelling, struct, name).write();
    } else {
      type = ValueSource.write(spelling, draft, name);
    }
    type.addModifiers(Modifier.PUBLIC).addJavadoc(javadoc(draft.notes, name.simpleName()));
    unions.forEach(union -> type.addSuperinterface(spelling.name(union)));
    if (unions.stream().anyMatch(union -> union.unlisted.contains(draft))) {
      type.addAnnotation(Marks.rpc("RpcUnlisted").build());
    }
    if (draft.notes.isDeprecated()) {
      type.addAnnotation(Deprecated.class);
    }
    if (mentionsDeprecated(draft)) {
      type.addAnnotation(Java.suppress(List.of("deprecation")));
    }
    // JavaPoet wants it said that a nested type is static.
    boolean isClass = type.build().modifiers().contains(Modifier.FINAL);
    if (placement
        .owner(draft)
        .filter(owner -> owner instanceof Draft.Union || isClass)
        .isPresent()) {
      type.addModifiers(Modifier.STATIC);
    }
    inside(draft).forEach(inner -> type.addType(write(inner, declared, inherited)));
    return type.build();
  }

  private List<Draft> inside(Draft draft) {
    return nested.getOrDefault(draft, List.of());
  }

  private Set<String> plus(Set<String> names, Stream<Draft> more) {
    Set<String> all = new HashSet<>(names);
    more.forEach(draft -> all.add(placement.name(draft).simpleName()));
    return all;
  }

  /**
   * JavaPoet does not know that a type inherits the nested types of its interfaces, nor that a
   * record's own are in scope in its header. Where one hides a name, that is written in full.
   */
  private static ClassName visible(ClassName name, Set<String> declared, Set<String> inherited) {
    boolean isHidden =
        declared.contains(name.topLevelClassName().simpleName())
            || name.simpleNames().stream().anyMatch(inherited::contains);
    return isHidden ? ClassName.get("", name.canonicalName()) : name;
  }

  /**
   * The compiler also warns that a component's mark means nothing on the constructor's parameter.
   */
  private boolean mentionsDeprecated(Draft draft) {
    if (draft instanceof Draft.Struct struct
        && struct.components.stream().anyMatch(one -> one.notes().isDeprecated())) {
      return true;
    }
    Stream<Draft> arms =
        draft instanceof Draft.Union union
            ? Stream.concat(
                union.arms.keySet().stream(), union.common.stream().flatMap(c -> c.use().drafts()))
            : Stream.empty();
    return Stream.of(draft.uses().flatMap(Use::drafts), draft.unions.stream(), arms)
        .<Draft>flatMap(some -> some)
        .anyMatch(placement::isDeprecated);
  }
}
