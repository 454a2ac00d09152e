package io.stubwright.processor.read.declaration;

import io.stubwright.processor.model.Conversion;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import io.stubwright.processor.read.property.UserClass;
import io.stubwright.processor.read.text.JsonText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Reads {@code RpcConstant}: the members that it adds, or the value that a whole class is. */
public final class ConstantReader {
  private final AnnotationReader annotationReader;
  private final Findings findings;

  public ConstantReader(AnnotationReader annotationReader, Findings findings) {
    this.annotationReader = annotationReader;
    this.findings = findings;
  }

  /** The nearest annotation for each name. That of the whole class has an empty one. */
  static Map<String, AnnotationUse> of(UserClass type) {
    Map<String, AnnotationUse> byName = new LinkedHashMap<>();
    type.annotations().stream()
        .filter(annotation -> annotation.isRpc() && annotation.simpleName().equals("RpcConstant"))
        .forEach(annotation -> byName.putIfAbsent(annotation.text("name", ""), annotation));
    return byName;
  }

  /** What was read as an object, with its constants; or as the one constant that it is. */
  Declaration apply(Declaration.Struct struct, UserClass type, Site site) {
    Set<String> taken = new HashSet<>(struct.names());
    annotationReader.on(type.element()).stream()
        .filter(
            own ->
                own.isRpc()
                    && own.simpleName().equals("RpcConstant")
                    && !of(type).containsValue(own))
        .forEach(
            second ->
                findings.report(Problem.BAD_SHAPE, site, "it has two values for one @RpcConstant"));
    List<ObjectForm.Constant> constants = new ArrayList<>();
    of(type)
        .forEach(
            (name, annotation) -> {
              if (!taken.add(name)) {
                findings.report(
                    Problem.BAD_SHAPE,
                    site,
                    "its member \""
                        + name
                        + "\" is also an @RpcConstant, which needs no field or getter");
              } else {
                constants.add(
                    new ObjectForm.Constant(
                        name, value(annotation, site), annotation.flag("required", true)));
              }
            });
    Declaration.Struct whole =
        struct.with(struct.members(), struct.form().withConstants(List.copyOf(constants)));
    if (whole.hasConstant("")) {
      return single(whole, site);
    } else if (!constants.isEmpty() && struct.form().isTuple()) {
      findings.report(
          Problem.BAD_SHAPE,
          site,
          "a tuple has no member names; give it a component whose class is the @RpcConstant");
    } else if (struct.tag() != null
        && whole.hasConstant(struct.tag().member())
        && struct.tag().tagging().addsTagTo(whole)) {
      findings.report(
          Problem.BAD_SHAPE,
          site,
          "its tag \"" + struct.tag().member() + "\" is also an @RpcConstant");
    }
    return whole;
  }

  private Declaration single(Declaration.Struct struct, Site site) {
    ObjectForm form = struct.form();
    JsonNode value = form.constants().get(0).value();
    if (!struct.allMembers().isEmpty()
        || form.constants().size() > 1
        || form.isTuple()
        || !(form.making() instanceof ObjectForm.Direct)
        || !struct.creator().ignored().isEmpty()) {
      findings.report(
          Problem.BAD_SHAPE,
          site,
          "a class that is an @RpcConstant has no members, and is made with no arguments; to add a member, give a name");
    }
    TypeUse type = TypeUse.of(new WireType.Scalar(ObjectForm.Constant.kindOf(value), false));
    return new Declaration.Wrapper(
        struct.head(), type, null, new Conversion.Constant(struct.creator(), value), false, null);
  }

  private JsonNode value(AnnotationUse annotation, Site site) {
    String text = annotation.value();
    JsonNode value = JsonText.parse(text).orElseGet(() -> JsonText.string(text));
    if (ObjectForm.Constant.canBe(value)) {
      return value;
    }
    String found =
        "@RpcConstant(\""
            + text
            + "\") is no string, boolean, null or whole number below 2^53; as text it needs JSON's quotes";
    findings.report(Problem.BAD_LITERAL, site, found);
    return JsonText.string(text);
  }
}
