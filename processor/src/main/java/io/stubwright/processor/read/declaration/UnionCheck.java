package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Tagging;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.model.arm.Listing;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.format.TypeInfo;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks that a variant can be told from its siblings in the way that its hierarchy asks for. */
final class UnionCheck {
  private final Findings findings;
  private final TypeInfo typeInfo;
  private final Tagging tagging;
  private final Set<Object> signatures = new HashSet<>();

  UnionCheck(Findings findings, TypeInfo typeInfo) {
    this.findings = findings;
    this.typeInfo = typeInfo;
    this.tagging = typeInfo.tagging();
  }

  void check(Catalog catalog, WireType.Named type, Site site) {
    Declaration.Struct object = catalog.asObject(type).orElse(null);
    String tag = tagging.member();
    if (tagging.style() == Tagging.Style.PROPERTY) {
      if (object == null) {
        bad(site, "this variant is not a JSON object");
      } else if (object.hasConstant(tag)) {
        findings.report(
            Problem.BAD_SHAPE,
            site,
            "its @RpcConstant \"" + tag + "\" is also the tag; mark the root @RpcUntagged");
      } else if (object.hasMember(tag)) {
        checkOwnMember(object, site);
      }
    } else if (tagging.isWrapped()) {
      if (tagging.visible() && object != null && object.hasMember(tag)) {
        String found = "visible = true is not honoured for a name that is not among the members";
        findings.report(Problem.UNSUPPORTED_JACKSON, site, found);
      }
    } else if (typeInfo.isDeduced()
        && !signatures.add(object == null ? catalog.jsonOf(type) : Set.copyOf(object.names()))) {
      bad(site, "this variant cannot be deduced, since another is the same JSON");
    }
  }

  void checkUnlisted(
      Catalog catalog,
      List<Declaration.Variant> all,
      Declaration.Head head,
      Declaration.Variant unlisted,
      Site site) {
    if (tagging.style() != Tagging.Style.UNTAGGED
        || Listing.of(catalog, new Declaration.Union(head, tagging, all), unlisted).isEmpty()) {
      findings.report(
          Problem.BAD_SHAPE,
          site,
          "an @RpcUnlisted arm needs an @RpcUntagged type whose other arms of its JSON type include enums or constants, or else are objects with an @RpcConstant that this one has as a member");
    }
  }

  private void checkOwnMember(Declaration.Struct variant, Site site) {
    String tag = tagging.member();
    if (tagging.adding() == Tagging.Adding.IF_MISSING) {
      if (variant.writes(tag) && !typeInfo.isExisting()) {
        bad(site, "its member \"" + tag + "\" is also the tag");
      }
      return;
    }
    // The variant's one codec knows only the tag that its own class has.
    Declaration.Tag own = variant.tag();
    boolean isSet = variant.members().stream().anyMatch(m -> m.name().equals(tag) && !m.computed());
    boolean matters = tagging.adding() == Tagging.Adding.ALWAYS || (isSet && !tagging.visible());
    if (matters && (own == null || !own.tagging().equals(tagging))) {
      bad(site, "its member \"" + tag + "\" is also a tag that its class does not declare");
    }
  }

  private void bad(Site site, String found) {
    findings.report(Problem.BAD_HIERARCHY, site, found);
  }
}
