package io.stubwright.processor.read.compiler;

import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;

/** What the generated code of one service can name, and the lint warnings that naming it raises. */
public final class Visibility {
  private final Symbols symbols;
  private final Findings findings;
  private final PackageElement home;
  private boolean namesDeprecated;
  private boolean namesRaw;

  /** Takes the package that the code is generated in. */
  public Visibility(Symbols symbols, Findings findings, PackageElement home) {
    this.symbols = symbols;
    this.findings = findings;
    this.home = home;
  }

  /** Whether generated code may name the member, given that it may name its class. */
  public boolean isVisible(Element element) {
    return Mirrors.has(element, Modifier.PUBLIC)
        || (!Mirrors.has(element, Modifier.PRIVATE)
            && symbols.elements().getPackageOf(Mirrors.owner(element)).equals(home));
  }

  /** Whether generated code may name the element and every class around it. */
  public boolean isNameable(Element element) {
    return isVisible(element)
        && !(element.getEnclosingElement() instanceof TypeElement outer && !isNameable(outer));
  }

  /**
   * Records that generated code names the element. Returns false after reporting that it cannot.
   */
  public boolean require(Element element, Site site) {
    namesDeprecated |= symbols.isDeprecated(element);
    if (!isVisible(element)) {
      findings.report(Problem.INACCESSIBLE, site, Mirrors.name(element) + " is not visible");
      return false;
    }
    return !(element instanceof TypeElement
            && element.getEnclosingElement() instanceof TypeElement outer)
        || require(outer, site);
  }

  /** Records that generated code names a raw type. */
  public void noteRawType() {
    namesRaw = true;
  }

  /** The warnings that generated code must suppress, in alphabetical order. */
  public List<String> suppressions() {
    Set<String> warnings =
        new TreeSet<>(namesDeprecated ? List.of("deprecation", "removal") : List.of());
    if (namesRaw) {
      warnings.addAll(List.of("rawtypes", "unchecked"));
    }
    ModuleElement module = symbols.elements().getModuleOf(home);
    if (module != null && !module.isUnnamed()) {
      // The user's module need not require the runtime transitively.
      warnings.add("exports");
    }
    return List.copyOf(warnings);
  }
}
