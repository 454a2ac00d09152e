package io.stubwright.processor.read.declaration;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.read.annotation.AnnotationCheck;
import io.stubwright.processor.read.annotation.DocReader;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.Format;
import io.stubwright.processor.read.format.StockCodecs;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.property.UserClassReader;
import io.stubwright.processor.read.type.ClassQueue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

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
      WrapperReader wrappers) {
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
    UserClass type = classes.read(element, site);
    annotationCheck.checkClass(type.annotations(), site);
    if (!entry.hints().isEmpty()
        || Format.of(type.annotations()).isGiven()
        || StockCodecs.writesText(type.annotations())) {
      findings.report(Problem.UNSUPPORTED_JACKSON, site, "@JsonFormat is not honoured here");
    }

    Declaration.Head head =
        new Declaration.Head(
            entry.name(),
            ClassName.get(element),
            element.getTypeParameters().stream().map(Mirrors::name).toList(),
            docs.described(element, "JsonClassDescription"));
    Optional<UserClass.Part> value =
        type.parts().stream().filter(p -> Jackson.isOn(p.annotations(), "JsonValue")).findFirst();
    if (value.isPresent() || element.getKind() == ElementKind.ENUM) {
      annotationCheck.refuseConstraints(type.annotations(), site);
    }
    if (value.isPresent()) {
      return wrappers.read(type, head, value.get(), site);
    }
    if (element.getKind() == ElementKind.ENUM) {
      return Optional.of(enums.read(type, head, site));
    }

    boolean isRoot = unions.isRoot(type);
    if (isRoot && Mirrors.isAbstract(element)) {
      return Optional.of(unions.read(type, head, site));
    }
    String name = Mirrors.qualified(element);
    if (type.inheritsPlatformState()) {
      findings.report(Problem.UNSUPPORTED_TYPE, usedAt, name + " extends a class of the JDK");
    } else if (isRoot) {
      declareItself(type, head, unions.ownTag(type), site);
      return Optional.of(unions.read(type, head, site));
    } else {
      return structs.read(type, head, unions.ownTag(type), site);
    }
    return Optional.empty();
  }

  /** A root that is not abstract is also a variant, which has only its own members. */
  private void declareItself(
      UserClass root, Declaration.Head union, Declaration.@Nullable Tag tag, Site site) {
    ClassName name = Declaration.Head.itself(union.name());
    if (symbols.type(name.canonicalName()).isPresent()) {
      findings.report(Problem.GENERATED_NAME_TAKEN, site, name.simpleName() + " exists");
    }
    origins.putType(site, name.canonicalName());
    structs
        .read(
            root,
            new Declaration.Head(name, union.name(), union.typeVariables(), union.doc()),
            tag,
            site)
        .ifPresent(struct -> declarations.put(name, struct));
  }
}
