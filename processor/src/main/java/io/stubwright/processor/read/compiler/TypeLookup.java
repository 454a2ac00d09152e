package io.stubwright.processor.read.compiler;

import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Finds types that a user named. A missing one is waited for, since a processor may write it. */
public final class TypeLookup {
  private final Symbols symbols;
  private final Findings findings;

  public TypeLookup(Symbols symbols, Findings findings) {
    this.symbols = symbols;
    this.findings = findings;
  }

  /** The type of this canonical name; empty once it has been reported. */
  public Optional<TypeElement> require(String name, Site site) {
    Optional<TypeElement> type =
        name.equals(AnnotationUse.UNRESOLVED) ? Optional.empty() : symbols.type(name);
    if (type.isEmpty()) {
      unresolved(site, name.equals(AnnotationUse.UNRESOLVED) ? "a class in the annotation" : name);
    }
    return type;
  }

  /** The direct supertypes that exist. */
  public List<TypeMirror> supertypes(TypeElement type, Site site) {
    List<TypeMirror> found = new ArrayList<>();
    for (TypeMirror supertype : Mirrors.supertypes(type)) {
      if (supertype.getKind() == TypeKind.ERROR) {
        unresolved(site, Mirrors.erased(supertype));
      } else {
        found.add(supertype);
      }
    }
    return found;
  }

  /** Reports what the class's own language has against it as a model. */
  public void checkAsModel(TypeElement type, Site site) {
    report(symbols.language().obstaclesAsModel(type), site.at(type, ""));
  }

  /** Reports what the interface's own language has against it as a service. */
  public void checkAsService(TypeElement type, Site site) {
    report(symbols.language().obstaclesAsService(type), site.at(type, ""));
  }

  private void report(List<String> obstacles, Site site) {
    obstacles.forEach(found -> findings.report(Problem.UNSUPPORTED_KOTLIN, site, found));
  }

  /** Waits for a later round, and in the last one reports the type. */
  public void unresolved(Site site, String name) {
    if (!symbols.isLastRound()) {
      throw new NeedsLaterRound();
    }
    findings.report(Problem.UNRESOLVED_TYPE, site, name + " cannot be found");
  }
}
