package io.stubwright.processor.read.declaration;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.DocReader;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.property.UserClassReader;
import io.stubwright.processor.read.type.ClassQueue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Reads each user's class that a service reaches, with the reader for its kind. */
public final class DeclarationReader {

  private final Symbols symbols;
  private final Findings findings;
  private final Origins origins;
  private final AnnotationCheck annotationCheck;
  private final DocReader docs;
  private final UserClassReader classes;
  private final ClassQueue queue;
  private final StructReader structs;
  private final UnionReader unions;
  private final EnumReader enums;
  private final WrapperReader wrappers;
  private final Subtypes subtypes;
  private final ContentsReader contents;
  private final ConstantReader constants;
  private final Map<ClassName, Declaration> declarations = new LinkedHashMap<>();

  public DeclarationReader(
      Symbols symbols,
      Findings findings,
      Origins origins,
      AnnotationCheck annotationCheck,
      DocReader docs,
      UserClassReader classes,
      ClassQueue queue,
      StructReader structs,
      UnionReader unions,
      EnumReader enums,
      WrapperReader wrappers,
      Subtypes subtypes,
      ContentsReader contents,
      ConstantReader constants) {
    this.symbols = symbols;
    this.findings = findings;
    this.origins = origins;
    this.annotationCheck = annotationCheck;
    this.docs = docs;
    this.classes = classes;
    this.queue = queue;
    this.structs = structs;
    this.unions = unions;
    this.enums = enums;
    this.wrappers = wrappers;
    this.subtypes = subtypes;
    this.contents = contents;
    this.constants = constants;
  }

  /** Reads the classes that are queued, and those that they name in turn. */
  public Catalog readAll() {
    for (ClassQueue.Entry next = queue.poll(); next != null; next = queue.poll()) {
      read(next).ifPresent(found -> declarations.put(found.head().name(), found));
    }
    return new Catalog(Collections.unmodifiableMap(declarations));
  }

  private Optional<Declaration> read(ClassQueue.Entry entry) {
    TypeElement element = entry.type();
    Site usedAt = entry.usedAt();
    Site site = usedAt.at(element, "");
    origins.putType(site, Mirrors.qualified(element));
    UserClass type = classes.read(element, site).seenWith(entry.hints(), List.of());
    annotationCheck.checkClass(type.annotations(), site);
    Declaration.Head head =
        new Declaration.Head(
            entry.name(),
            ClassName.get(element),
            element.getTypeParameters().stream().map(Mirrors::name).toList(),
            docs.described(element, "JsonClassDescription"));
    boolean isRoot = subtypes.isRoot(type);
    if (subtypes.isUntaggedInVain(type)) {
      findings.report(
          Problem.BAD_SHAPE, site, type.simpleName() + " is @RpcUntagged and has no arms");
      return Optional.empty();
    }
    Optional<Declaration> alone = isRoot ? Optional.empty() : alone(type, head, site, usedAt);
    if ((isRoot || alone.filter(found -> !(found instanceof Declaration.Struct)).isPresent())
        && entry.hints().stream().anyMatch(Jackson::leavesOut)) {
      String found = "a list of properties on a member is honoured only for a plain class";
      findings.report(Problem.UNSUPPORTED_JACKSON, usedAt, found);
    }
    if (!isRoot) {
      return alone;
    }
    if (subtypes.standsAlone(type)) {
      declareItself(type, head, site, usedAt);
    }
    List<Declaration> others =
        subtypes.delegates(type).stream().map(one -> wrappers.readBy(one, head, site)).toList();
    others.forEach(other -> declare(other, site));
    return Optional.of(
        others.isEmpty() ? unions.read(type, head, site) : unions.read(head, others, site));
  }

  /** A root that is not abstract is also a variant, which has only its own members. */
  private void declareItself(UserClass root, Declaration.Head union, Site site, Site usedAt) {
    ClassName name = Declaration.Head.itself(union.name());
    Declaration.Head head =
        new Declaration.Head(name, union.javaClass(), union.typeVariables(), union.doc());
    alone(root, head, site, usedAt).ifPresent(itself -> declare(itself, site));
  }

  /** Adds a declaration whose name is not that of a class. */
  private void declare(Declaration declaration, Site site) {
    ClassName name = declaration.head().name();
    if (symbols.type(name.canonicalName()).isPresent() || declarations.containsKey(name)) {
      findings.report(Problem.GENERATED_NAME_TAKEN, site, name.simpleName() + " exists");
    }
    origins.putType(site, name.canonicalName());
    declarations.put(name, declaration);
  }

  /** The class with no thought of its subclasses. */
  private Optional<Declaration> alone(
      UserClass type, Declaration.Head head, Site site, Site usedAt) {
    Declaration.Tag tag = unions.ownTag(type);
    Optional<Declaration> single;
    if (wrappers.hasValue(type)) {
      single = wrappers.read(type, head, site);
    } else if (type.element().getKind() == ElementKind.ENUM) {
      single = Optional.of(enums.read(type, head, site));
    } else {
      single = contents.read(type, head, site);
      if (single.isEmpty()) {
        return object(type, head, site, usedAt);
      }
    }
    annotationCheck.refuseConstraints(type.annotations(), site);
    if (!ConstantReader.of(type).isEmpty()
        || AnnotationUse.rpc(type.annotations(), "RpcTuple").isPresent()) {
      findings.report(
          Problem.BAD_SHAPE,
          site,
          "it travels as a single value, and so can be no tuple and have no constants");
    }
    if (tag != null && tag.tagging().adding() != Tagging.Adding.IF_MISSING) {
      String found = "@JsonTypeInfo as a member is not honoured on what is no JSON object";
      findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
    }
    return single;
  }

  private Optional<Declaration> object(
      UserClass type, Declaration.Head head, Site site, Site usedAt) {
    if (type.inheritsPlatformState()) {
      String found = Mirrors.qualified(type.element()) + " extends a class of the JDK";
      findings.report(Problem.UNSUPPORTED_TYPE, usedAt, found);
      return Optional.empty();
    }
    List<ExecutableElement> delegates = wrappers.otherCreators(type);
    return structs
        .read(type.seenWith(type.hints(), delegates), head, unions.ownTag(type), site)
        .map(struct -> Tuples.shape((Declaration.Struct) struct, type, findings, site))
        .map(struct -> constants.apply(struct, type, site));
  }
}
