package io.stubwright.processor.read.declaration;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.annotation.Jackson;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Puts the members of each {@code JsonUnwrapped} object among those of the object that holds it,
 * once both are read.
 */
public final class Unwrapping {
  private record Request(String prefix, String suffix, Predicate<String> isRead, Site site) {}

  private final Findings findings;
  private final Mode mode;

  /** By the holder's class, and the name of its member. */
  private final Map<ClassName, Map<String, Request>> requests = new LinkedHashMap<>();

  private final Set<ClassName> open = new HashSet<>();

  public Unwrapping(Findings findings, Mode mode) {
    this.mode = mode;
    this.findings = findings;
  }

  /**
   * Whether the member is unwrapped.
   *
   * @param isRead whether the holder lets a name through, as it drops those that it ignores
   */
  boolean note(
      ClassName owner,
      Member member,
      List<AnnotationUse> annotations,
      Predicate<String> isRead,
      Site site) {
    Optional<AnnotationUse> annotation =
        Jackson.find(annotations, "JsonUnwrapped").filter(a -> a.flag("enabled", true));
    annotation.ifPresent(
        a ->
            requests
                .computeIfAbsent(owner, name -> new HashMap<>())
                .put(
                    member.name(),
                    new Request(a.text("prefix", ""), a.text("suffix", ""), isRead, site)));
    return annotation.isPresent();
  }

  boolean isNoted(ClassName owner, Member member) {
    return requests.getOrDefault(owner, Map.of()).containsKey(member.name());
  }

  public Catalog apply(Catalog catalog) {
    Map<ClassName, Declaration> declarations = new LinkedHashMap<>(catalog.declarations());
    List.copyOf(requests.keySet()).forEach(name -> flatten(name, declarations));
    return new Catalog(Collections.unmodifiableMap(declarations));
  }

  private void flatten(ClassName name, Map<ClassName, Declaration> declarations) {
    Map<String, Request> wanted = requests.remove(name);
    if (wanted == null || !(declarations.get(name) instanceof Declaration.Struct struct)) {
      return;
    }
    open.add(name);
    List<Member> members = new ArrayList<>();
    List<ObjectForm.Unwrapped> objects = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    struct.form().constants().forEach(constant -> taken.add(constant.name()));
    struct.members().stream()
        .filter(member -> !wanted.containsKey(member.name()))
        .forEach(member -> taken.addAll(member.names()));
    for (Member member : struct.members()) {
      Request request = wanted.get(member.name());
      if (request == null) {
        members.add(member);
        continue;
      }
      Optional<Declaration.Struct> unwrapped = inner(member, request, declarations);
      unwrapped.ifPresent(inner -> noteDepartures(inner, request, declarations));
      unwrapped
          .map(inner -> placed(inner, member, request))
          .ifPresent(
              inner -> {
                inner
                    .members()
                    .forEach(m -> m.names().forEach(n -> findings.claim(taken, n, request.site())));
                members.addAll(inner.members());
                objects.add(new ObjectForm.Unwrapped(member, inner));
              });
    }
    open.remove(name);
    declarations.put(
        name, struct.with(members, struct.form().withUnwrapped(objects, struct.form().rest())));
  }

  private Optional<Declaration.Struct> inner(
      Member holder, Request request, Map<ClassName, Declaration> declarations) {
    WireType type = holder.type().type();
    if (type.equals(Findings.BROKEN_TYPE)) {
      return Optional.empty();
    }
    if (type instanceof WireType.Named named
        && !open.contains(named.name())
        && holder.binding().transfer().isPlain()) {
      flatten(named.name(), declarations);
      if (!declarations.containsKey(named.name())) {
        return Optional.empty();
      }
      if (new Catalog(declarations)
                  .resolve((WireType.Named) holder.type().withoutWildcards().type())
              instanceof Declaration.Struct struct
          && struct.tag() == null
          && !struct.form().isTuple()
          && struct.form().constants().isEmpty()
          && struct.form().rest() == null) {
        return Optional.of(struct);
      }
    }
    String found =
        "@JsonUnwrapped is honoured only for another class with fixed members and no tag";
    findings.report(Problem.UNSUPPORTED_JACKSON, request.site(), found);
    return Optional.empty();
  }

  private void noteDepartures(
      Declaration.Struct inner, Request request, Map<ClassName, Declaration> declarations) {
    if (!mode.isJackson()) {
      return;
    }
    if (inner.members().stream().allMatch(Member::writeOnly)) {
      findings.depart(
          request.site(), "Jackson does not unwrap an object that has nothing to write");
    }
    if ((request.prefix() + request.suffix()).isEmpty()) {
      return;
    }
    for (Member member : inner.members().stream().filter(m -> !m.computed()).toList()) {
      if (!member.aliases().isEmpty()) {
        findings.depart(
            request.site(),
            "Jackson reads the aliases of " + member.name() + " without the prefix or suffix");
      }
      if (member.readType().present().type() instanceof WireType.Named named
          && declarations.get(named.name()) instanceof Declaration.Struct) {
        findings.depart(
            request.site(),
            "Jackson reads the members of " + member.name() + " with the prefix or suffix too");
      }
    }
  }

  /**
   * The struct with the names that its members get, and going only the ways that its holder goes.
   */
  private static Declaration.Struct placed(
      Declaration.Struct struct, Member holder, Request request) {
    UnaryOperator<String> rename = name -> request.prefix() + name + request.suffix();
    List<Member> members =
        struct.members().stream()
            .map(m -> m.renamed(rename))
            .flatMap(
                m ->
                    m
                        .limited(
                            !holder.writeOnly(),
                            !holder.computed() && request.isRead().test(m.name()))
                        .stream())
            .toList();
    List<ObjectForm.Unwrapped> objects =
        struct.form().unwrapped().stream()
            .flatMap(
                u ->
                    u.holder().limited(!holder.writeOnly(), !holder.computed()).stream()
                        .map(
                            own ->
                                new ObjectForm.Unwrapped(own, placed(u.struct(), holder, request))))
            .toList();
    return struct.with(members, struct.form().withUnwrapped(objects, null));
  }
}
