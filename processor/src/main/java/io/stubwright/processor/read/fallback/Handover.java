package io.stubwright.processor.read.fallback;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.Transfer;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.service.Inspection;
import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.diagnostic.Departure;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Mistake;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * The classes that one service hands to Jackson, as far as its readings have shown. A handed class
 * is still read, for its schema, and its mistakes then say how far that schema can be trusted.
 */
public final class Handover {
  /** How much of a handed class's JSON its declaration describes. */
  public enum Known {
    ALL_MEMBERS,
    SOME_MEMBERS,
    NOTHING
  }

  /** With these, a member of the class is not one member of the JSON. */
  private static final String SPREADS = ".*@Json(Unwrapped|AnyGetter|AnySetter|\\w+Reference)\\b.*";

  /** These cannot travel with Jackson either, or must not. */
  private static final String NEVER =
      "java\\.lang\\.(Class|ClassLoader|Thread|Runnable|Process|reflect\\..*)"
          + "|java\\.util\\.(function|stream)\\..*|java\\.io\\.(InputStream|OutputStream|Reader|Writer)"
          + "|java\\.util\\.concurrent\\.(\\w*Future|CompletionStage|Flow\\..*)|io\\.stubwright\\.Rpc\\w+";

  private final Map<String, String> reasons = new HashMap<>();
  private final Map<String, Known> known = new HashMap<>();
  private final Set<List<String>> unknownMembers = new HashSet<>();
  private final IdHolders idHolders = new IdHolders();

  public boolean isHanded(TypeElement type) {
    return reasons.containsKey(Mirrors.qualified(type));
  }

  /** Whether the class has object ids, or holds one that has. */
  public boolean hasIds(TypeElement type) {
    return idHolders.contains(Mirrors.qualified(type));
  }

  /** Whether the site is in a handed class, which is read only to describe it. */
  public boolean isDescribing(Site site) {
    return site.owner() != null && isHanded(site.owner().type());
  }

  /** Whether the site is in a member of a handed class whose JSON only Jackson knows. */
  public boolean isUnknownMember(Site site) {
    return site.owner() != null
        && unknownMembers.contains(List.of(Mirrors.qualified(site.owner().type()), site.member()));
  }

  public Known known(TypeElement type) {
    return known(Mirrors.qualified(type));
  }

  private Known known(String className) {
    return known.getOrDefault(className, Known.ALL_MEMBERS);
  }

  /** What generated code could not bind in a handed class, or else in an {@code Object}. */
  public String reason(TypeElement type) {
    return reasons.getOrDefault(
        Mirrors.qualified(type), "only when it holds an object that is not the JDK's");
  }

  /** Whether handing over has made the mistake no longer one. */
  public boolean settles(Mistake mistake) {
    return culprit(mistake).filter(this::isHanded).isPresent()
        || (mistake.problem() == Problem.UNENFORCEABLE_CONSTRAINT && isDescribing(mistake.site()));
  }

  /** What generated code can check in the handed classes, given the last reading. */
  public Inspection inspection(List<Mistake> mistakes, Catalog catalog) {
    Set<String> unreachable = new HashSet<>();
    for (Mistake mistake : mistakes) {
      TypeElement owner = mistake.owner();
      if (owner != null
          && mistake.problem() != Problem.UNSUPPORTED_JACKSON
          && mistake.problem() != Problem.NO_CREATOR) {
        unreachable.add(Inspection.key(Mirrors.qualified(owner), mistake.site().member()));
      }
    }
    return new Inspection(catalog, unreachable);
  }

  /** Takes in one reading. Returns whether the next one would differ. */
  public boolean learn(Findings findings, Catalog catalog, List<Method> methods) {
    List<Mistake> mistakes = findings.mistakes();
    Set<String> described = Set.copyOf(reasons.keySet());
    boolean changed = false;
    for (Mistake mistake : mistakes) {
      Optional<String> culprit = culprit(mistake).map(Mirrors::qualified);
      if (culprit.isPresent() && !described.contains(culprit.get())) {
        String member = isOfUsedType(mistake) ? "" : mistake.site().member();
        String found =
            mistake.found().contains("variant cannot have a codec")
                ? "only Jackson can bind one of its variants"
                : mistake.found().replaceFirst("; .*", "");
        reasons.putIfAbsent(culprit.get(), member.isEmpty() ? found : member + ": " + found);
        changed = true;
      }
    }
    for (String holder : idHolders.learn(mistakes, catalog, methods)) {
      changed |= reasons.putIfAbsent(holder, "it holds objects that have ids") == null;
    }
    // Until all are handed, a class may have mistakes that only follow from those of others.
    return changed
        || handDeparting(findings.departures())
        || handDoubtful(catalog)
        || doubtDescriptions(mistakes, catalog);
  }

  private boolean handDeparting(List<Departure> departures) {
    boolean changed = false;
    for (Departure departure : departures) {
      TypeElement type = Objects.requireNonNull(departure.site().owner()).type();
      changed |= reasons.putIfAbsent(Mirrors.qualified(type), departure.how()) == null;
    }
    return changed;
  }

  /** Hands over the classes that generated code binds without a mistake, and might bind wrongly. */
  private boolean handDoubtful(Catalog catalog) {
    boolean changed = false;
    for (Declaration declaration : catalog.declarations().values()) {
      if (!(declaration instanceof Declaration.Struct struct)) {
        continue;
      }
      for (Member member : struct.members()) {
        Optional<String> reason =
            needOfJackson(member, catalog).map(why -> member.binding().javaName() + ": " + why);
        if (reason.isPresent()) {
          changed |=
              reasons.putIfAbsent(struct.head().javaClass().canonicalName(), reason.get()) == null;
        }
      }
    }
    return changed;
  }

  private static Optional<String> needOfJackson(Member member, Catalog catalog) {
    if (member.binding().transfer().store() == Transfer.Store.REPLACE) {
      return Optional.of("its field is not visible, and its getter's collection may be immutable");
    }
    boolean mayBeEmpty =
        member.omit().compareTo(Member.Omit.ABSENT) >= 0
            && member.type().present().type() instanceof WireType.Custom custom
            && custom.isHanded()
            && !isObject(custom, catalog);
    return mayBeEmpty ? Optional.of("only Jackson knows when it is empty") : Optional.empty();
  }

  private static boolean isObject(WireType.Custom handed, Catalog catalog) {
    return handed.links().parts().stream()
        .anyMatch(
            part ->
                part.type() instanceof WireType.Named named
                    && !(catalog.declarations().get(named.name()) instanceof Declaration.Wrapper));
  }

  private boolean doubtDescriptions(List<Mistake> mistakes, Catalog catalog) {
    Set<String> declared = new HashSet<>();
    catalog.declarations().keySet().stream().map(ClassName::canonicalName).forEach(declared::add);
    boolean changed = false;
    for (Mistake mistake : mistakes) {
      String name = culprit(mistake).map(Mirrors::qualified).orElse(null);
      if (name == null) {
        continue;
      }
      String member = mistake.site().member();
      boolean isOfAccess =
          mistake.problem() == Problem.NO_CREATOR
              || mistake.problem() == Problem.UNKNOWN_PARAMETER_NAME
              || (mistake.problem() == Problem.INACCESSIBLE && mistake.site().used() == null);
      if (isOfUsedType(mistake) || !declared.contains(name) || (member.isEmpty() && !isOfAccess)) {
        changed |= lower(name, Known.NOTHING);
      } else if (mistake.problem() == Problem.BAD_PROPERTY || mistake.found().matches(SPREADS)) {
        changed |= lower(name, Known.SOME_MEMBERS);
        changed |= unknownMembers.add(List.of(name, member));
      } else if (!isOfAccess) {
        changed |= unknownMembers.add(List.of(name, member));
      }
    }
    return changed;
  }

  private boolean lower(String className, Known most) {
    boolean isLower = most.compareTo(known(className)) > 0;
    if (isLower) {
      known.put(className, most);
    }
    return isLower;
  }

  /** The smallest type that Jackson would have to bind to get past the mistake. */
  public static Optional<TypeElement> culprit(Mistake mistake) {
    TypeMirror used = mistake.site().used();
    if (used != null && isOfUsedType(mistake)) {
      return Optional.of(Mirrors.element(used));
    }
    return mistake.isOfBinding() ? Optional.ofNullable(mistake.owner()) : Optional.empty();
  }

  /** Whether it is about a type that Jackson cannot bind either. */
  public static boolean isBeyondJackson(Mistake mistake) {
    TypeMirror used = mistake.site().used();
    return used != null
        && used.getKind() == TypeKind.DECLARED
        && Mirrors.erased(used).matches(NEVER);
  }

  /** Whether it is about a class as such, and not about the way that a member uses it. */
  public static boolean isOfUsedType(Mistake mistake) {
    TypeMirror used = mistake.site().used();
    return mistake.problem() == Problem.UNSUPPORTED_TYPE
        && used != null
        && used.getKind() == TypeKind.DECLARED
        && mistake.found().startsWith(Mirrors.erased(used) + " ")
        && !Mirrors.erased(used).matches(NEVER)
        && !Mirrors.isInner(Mirrors.element(used))
        && ((DeclaredType) used).getTypeArguments().size()
            == Mirrors.element(used).getTypeParameters().size();
  }
}
