package io.stubwright.processor.read.type;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Container;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.arm.Arms;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.LateChecks;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * Checks what depends on type arguments, by following every instantiation from where it is used.
 */
public final class UsageCheck {
  /** Only a type that holds ever larger types of itself nests this deep. */
  private static final int DEEPEST = 16;

  /** Types that hold each other are followed this far at a time, so that the stack suffices. */
  private static final int LONGEST_CHAIN = 200;

  private final Symbols symbols;
  private final Findings findings;
  private final Origins origins;
  private final LateChecks lateChecks;
  private final Set<WireType.Named> seen = new HashSet<>();
  private final Deque<Runnable> postponed = new ArrayDeque<>();
  private int open;
  private boolean endless;

  public UsageCheck(Symbols symbols, Findings findings, Origins origins, LateChecks lateChecks) {
    this.symbols = symbols;
    this.findings = findings;
    this.origins = origins;
    this.lateChecks = lateChecks;
  }

  /** Checks the type once all declarations are read. */
  public void later(TypeUse use, Site site) {
    lateChecks.add(
        catalog -> {
          check(catalog, use, site);
          while (!postponed.isEmpty()) {
            postponed.remove().run();
          }
        });
  }

  private void check(Catalog catalog, TypeUse use, Site site) {
    WireType type = use.type();
    if (endless || LateChecks.isBroken(use)) {
      return;
    }
    if (type instanceof WireType.Named named) {
      if (open == LONGEST_CHAIN) {
        postponed.add(() -> check(catalog, use, site));
        return;
      }
      open++;
      try {
        checkNamed(catalog, named, site);
      } catch (Catalog.Undeclared hasMistakes) {
        // They are reported, and the members beside it are still checked.
      } finally {
        open--;
      }
      return;
    }
    if (type instanceof WireType.Dictionary map) {
      if (map.key().nullable()
          || !(map.key().is(ScalarKind.OBJECT) || catalog.hasText(map.key().type()))) {
        findings.report(Problem.NOT_TEXT, site, "the keys of this map cannot be JSON names");
      }
      checkOrder(catalog, map.container(), map.key(), site);
      checkNull(map.container(), map.value(), site);
    } else if (type instanceof WireType.Sequence sequence && sequence.container() != null) {
      checkOrder(catalog, sequence.container(), sequence.element(), site);
      checkNull(sequence.container(), sequence.element(), site);
    }
    Site inner = type instanceof WireType.Maybe ? site : site.then("[]");
    type.arguments().forEach(argument -> check(catalog, argument, inner));
  }

  private void checkNamed(Catalog catalog, WireType.Named named, Site site) {
    if (depth(named) > DEEPEST) {
      endless = true;
      String found = named.name().simpleName() + " holds ever larger types of itself";
      findings.report(
          Problem.UNSUPPORTED_TYPE, site.withPath(site.path().replaceFirst("\\).*", ")")), found);
      return;
    }
    if (!seen.add(named)) {
      return;
    }
    Declaration declaration = catalog.resolve(named);
    if (catalog.unwrap(named) == null) {
      findings.report(
          Problem.UNSUPPORTED_TYPE, site, named.name().simpleName() + " is its own @JsonValue");
      return;
    }
    if (declaration instanceof Declaration.Union union) {
      checkVariants(catalog, named, union, site);
    }
    Site inside =
        symbols.type(declaration.head().javaClass().canonicalName()).map(site::inside).orElse(site);
    if (declaration instanceof Declaration.Struct struct) {
      String owner = named.name().canonicalName();
      struct
          .allMembers()
          .forEach(
              m ->
                  check(
                      catalog,
                      m.type(),
                      inside.at(origins.member(owner, m.name()), "." + m.binding().javaName())));
    } else {
      declaration.uses().forEach(use -> check(catalog, use, inside));
    }
    if (!endless
        && declaration instanceof Declaration.Union union
        && union.tagging().style() == Tagging.Style.UNTAGGED) {
      checkArms(catalog, named, union, inside);
    }
  }

  /** Arms that differ for some type arguments may be alike for others. */
  private void checkArms(
      Catalog catalog, WireType.Named named, Declaration.Union union, Site site) {
    if (Arms.isEndless(catalog, named)) {
      String found =
          named.name().simpleName()
              + " is an inline arm of itself, with no array or object between";
      findings.report(Problem.BAD_SHAPE, at(catalog, named, site), found);
      return;
    }
    for (Arms.Tie tie : new Arms(catalog, union).ties()) {
      String found =
          "%s and %s both take %s".formatted(tie.one().tag(), tie.other().tag(), tie.shared());
      findings.report(Problem.AMBIGUOUS_ARMS, at(catalog, named, site), found);
    }
  }

  private Site at(Catalog catalog, WireType.Named type, Site site) {
    return symbols
        .type(catalog.javaClass(type.name()).canonicalName())
        .map(element -> site.at(element, ""))
        .orElse(site);
  }

  /** A variant that fixes a type argument is left out wherever the root has another. */
  private void checkVariants(
      Catalog catalog, WireType.Named named, Declaration.Union union, Site site) {
    String name = named.name().simpleName();
    boolean lostSome =
        catalog.declarations().get(named.name()) instanceof Declaration.Union whole
            && whole.variants().size() > union.variants().size();
    if (union.variants().isEmpty()) {
      findings.report(
          Problem.BAD_HIERARCHY, site, name + " has no variant for these type arguments");
    } else if (lostSome
        && named.arguments().stream().anyMatch(a -> a.wildcard() && !a.is(ScalarKind.OBJECT))) {
      String found = "variants of " + name + " fix its type argument, so write a type or a plain ?";
      findings.report(Problem.BAD_HIERARCHY, site, found);
    }
  }

  private void checkNull(Container container, TypeUse element, Site site) {
    if (container.copy().isPresent() && !container.takesNull() && element.nullable()) {
      findings.report(Problem.UNSUPPORTED_TYPE, site, container.javaName() + " cannot hold null");
    }
  }

  private void checkOrder(Catalog catalog, Container container, TypeUse element, Site site) {
    if ((container.isSorted() || container.isOfEnums())
        && (element.nullable() || !isComparable(catalog, element))) {
      String found = container.javaName() + " needs values that are Comparable and not null";
      findings.report(Problem.UNSUPPORTED_TYPE, site, found);
    }
  }

  private boolean isComparable(Catalog catalog, TypeUse use) {
    ScalarKind scalar = use.javaScalar();
    String name = "";
    if (scalar != null) {
      name = scalar.javaName();
    } else if (use.type() instanceof WireType.Named named) {
      name = catalog.javaClass(named.name()).canonicalName();
    } else if (use.type() instanceof WireType.Custom custom) {
      name = custom.javaType().toString().replaceFirst("<.*", "");
    }
    return !name.isEmpty()
        && !name.endsWith("]")
        && symbols
            .type(name)
            .filter(type -> symbols.isSubtype(type.asType(), "java.lang.Comparable"))
            .isPresent();
  }

  private static int depth(WireType type) {
    return 1 + type.arguments().stream().mapToInt(inner -> depth(inner.type())).max().orElse(0);
  }
}
