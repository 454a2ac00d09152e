package io.stubwright.processor.read.declaration;

import com.palantir.javapoet.TypeName;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.Member;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Origins;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Remark;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.ClassProperties;
import io.stubwright.processor.read.property.Exposure;
import io.stubwright.processor.read.property.Property;
import io.stubwright.processor.read.property.PropertyReader;
import io.stubwright.processor.read.property.UserClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Reads a record, a bean or an immutable class: finds how it is made, and then its members. */
public final class StructReader {
  private final Findings findings;
  private final Origins origins;
  private final PropertyReader propertyReader;
  private final CreatorReader creators;
  private final MemberReader members;
  private final AssertionReader assertions;

  public StructReader(
      Findings findings,
      Origins origins,
      PropertyReader propertyReader,
      CreatorReader creators,
      MemberReader members,
      AssertionReader assertions) {
    this.findings = findings;
    this.origins = origins;
    this.propertyReader = propertyReader;
    this.creators = creators;
    this.members = members;
    this.assertions = assertions;
  }

  /** Empty if the class cannot be made, which has then been reported. */
  Optional<Declaration> read(
      UserClass type, Declaration.Head head, Declaration.@Nullable Tag tag, Site site) {
    ClassProperties properties = propertyReader.read(type, site);
    int findingsBefore = findings.count();
    CreatorReader.Choice choice = creators.read(properties, site).orElse(null);
    if (choice == null) {
      return Optional.empty();
    }
    ExecutableElement creator = choice.creator();
    String className = head.name().canonicalName();
    List<Member> all = new ArrayList<>();
    Map<Integer, TypeName> ignored = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (Property property : properties.all()) {
      Site here = properties.siteOf(property);
      VariableElement parameter = property.parameter().orElse(null);
      Optional<Member> member = members.read(properties, property, choice.bindings());
      if (member.isPresent()) {
        findings.claim(taken, member.get().name(), here);
        member.get().aliases().forEach(alias -> findings.claim(taken, alias, here));
        origins.putMember(here, className, member.get().name());
        all.add(member.get());
      }
      if (properties.isWithheld(property)) {
        origins.putWithheld(here, className, properties.wireName(property));
        remarkOnUnsent(properties, property, here);
      }
      if (parameter != null && member.map(Member::computed).orElse(true)) {
        ignored.put(
            creator.getParameters().indexOf(parameter),
            creators.ignoredType(parameter, creator, type));
      }
    }
    List<Declaration.Assertion> checks = assertions.read(properties, site);
    assertions.checkOtherMethods(properties, site);
    if (all.isEmpty() && findings.count() == findingsBefore) {
      refuseLostFields(properties, site);
    }
    Declaration.Creator how = new Declaration.Creator(UserClass.factoryName(creator), ignored);
    return Optional.of(new Declaration.Struct(head, List.copyOf(all), how, tag, checks));
  }

  /** Users can give it a value that will not arrive, and should not find that out at run time. */
  private void remarkOnUnsent(ClassProperties properties, Property property, Site site) {
    Exposure.Level level = properties.exposure(property);
    boolean takesValue =
        level == Exposure.Level.WRITE_ONLY
            || (level == Exposure.Level.NOT_PUBLIC && property.parameter().isPresent());
    UserClass.Part source = properties.withheldSource(property).orElse(null);
    if (takesValue && source != null) {
      findings.remark(Remark.unsent(site, source.isField()));
    }
  }

  /** For a class that has no member. One that withholds its properties has chosen to be empty. */
  private void refuseLostFields(ClassProperties properties, Site site) {
    if (properties.all().stream().anyMatch(properties::isUnmarkedField)
        && properties.all().stream().allMatch(p -> properties.withheldSource(p).isEmpty())) {
      String found = properties.owner().simpleName() + " has fields, but would travel as {}";
      findings.report(Problem.BAD_PROPERTY, site, found);
    }
  }
}
