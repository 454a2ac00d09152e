package io.stubwright.processor.emit.codec.value;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Constraint;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/**
 * The classes that run a user's {@code ConstraintValidator}. Its context is generated too, since
 * the runtime does not depend on the validation API.
 */
final class ValidatorCode {
  private static final ClassName VIOLATIONS = SpiTypes.CHECKS.peerClass("Violations");
  private static final ClassName MESSAGES = SpiTypes.CHECKS.peerClass("Messages");
  private static final TypeName ANY = WildcardTypeName.subtypeOf(Object.class);
  private static final TypeVariableName T = TypeVariableName.get("T");

  /** What the builder of a violation is, at one step of its path or another. */
  private static final List<String> BUILDER_STEPS =
      List.of(
          "NodeBuilderDefinedContext",
          "NodeBuilderCustomizableContext",
          "NodeContextBuilder",
          "LeafNodeBuilderDefinedContext",
          "LeafNodeBuilderCustomizableContext",
          "LeafNodeContextBuilder",
          "ContainerElementNodeBuilderDefinedContext",
          "ContainerElementNodeBuilderCustomizableContext",
          "ContainerElementNodeContextBuilder");

  private final CodecClasses codecs;

  ValidatorCode(CodecClasses codecs) {
    this.codecs = codecs;
  }

  /** An expression for the {@code Violations} that a constraint's validator finds in the value. */
  CodeBlock run(Constraint constraint, CodeBlock value) {
    Constraint.Validator validator = (Constraint.Validator) constraint.rule();
    String name = validator.annotation().type().simpleName() + "Check";
    ClassName check = codecs.helper(constraint, name, (self, v) -> fillCheck(constraint, v));
    return CodeBlock.of("$T.run($L)", check, value);
  }

  /** An expression for the message, which comes from a bundle if it names a key. */
  CodeBlock message(Constraint constraint) {
    Constraint.Template template = constraint.template();
    if (template == null) {
      return Java.string(constraint.message());
    }
    ClassName holder =
        codecs.helper(
            List.of(template, constraint.message()),
            template.annotation().simpleName() + "Message",
            (self, values) -> values.constant(MESSAGES, "MESSAGES", messages(constraint)));
    return CodeBlock.of("$T.MESSAGES.standard()", holder);
  }

  private static CodeBlock messages(Constraint constraint) {
    Constraint.Template template = Objects.requireNonNull(constraint.template());
    return CodeBlock.of(
        "new $T($T.class,$W$L,$W$L,$W$L)",
        MESSAGES,
        template.annotation(),
        Java.string(template.text()),
        Java.string(constraint.message()),
        map(template.attributes()));
  }

  private static CodeBlock map(Map<String, String> texts) {
    List<CodeBlock> entries = new ArrayList<>();
    new TreeMap<>(texts)
        .forEach(
            (key, value) ->
                entries.add(
                    CodeBlock.of(
                        "$T.entry($L, $L)", Map.class, Java.string(key), Java.string(value))));
    return entries.isEmpty()
        ? CodeBlock.of("$T.of()", Map.class)
        : CodeBlock.of("$T.ofEntries($L)", Map.class, Java.list(entries));
  }

  private void fillCheck(Constraint constraint, ValueCode values) {
    Constraint.Validator validator = (Constraint.Validator) constraint.rule();
    String api = validator.api();
    ClassName annotation = validator.annotation().type();
    values.constant(MESSAGES, "MESSAGES", messages(constraint));
    values.constant(
        ParameterizedTypeName.get(Map.class, String.class, String.class),
        "WIRE_NAMES",
        map(validator.wireNames()));
    values.constant(
        ParameterizedTypeName.get(
            ClassName.get(api, "ConstraintValidator"),
            WildcardTypeName.supertypeOf(annotation),
            ANY),
        "VALIDATOR",
        CodeBlock.of("new $T$L()", validator.type(), validator.generic() ? "<>" : ""));
    values.owner().addStaticBlock(CodeBlock.of("VALIDATOR.initialize(annotation());\n"));
    ClassName context =
        codecs.helper(api, "ValidatorContext", (self, v) -> fillContext(api, self, v.owner()));
    values.add(
        Java.staticMethod("run")
            .returns(VIOLATIONS)
            .addParameter(Object.class, "value")
            .addStatement(
                "return $T.run(VALIDATOR, value, new $T(MESSAGES, WIRE_NAMES))",
                context,
                VIOLATIONS));
    values.add(
        Java.staticMethod("annotation")
            .addModifiers(Modifier.PRIVATE)
            // Arrays of classes cannot be made otherwise. Only "all" lets ECJ implement it in
            // peace.
            .addAnnotation(Java.suppress(List.of("rawtypes", "unchecked", "all")))
            .returns(annotation)
            .addCode("return $L;\n", AnnotationCode.instance(validator.annotation())));
  }

  /** One object is the context and every step of its builder; {@code Violations} has the state. */
  private static void fillContext(String api, ClassName self, TypeSpec.Builder type) {
    ClassName context = ClassName.get(api, "ConstraintValidatorContext");
    ClassName builder = context.nestedClass("ConstraintViolationBuilder");
    ClassName failure = ClassName.get(api, "ValidationException");
    type.addSuperinterface(context).addSuperinterface(builder);
    BUILDER_STEPS.forEach(step -> type.addSuperinterface(builder.nestedClass(step)));
    type.addField(VIOLATIONS, "found", Modifier.PRIVATE)
        .addMethod(runner(api, self, failure))
        .addMethod(
            Java.override("disableDefaultConstraintViolation")
                .addStatement("found.dropStandard()")
                .build())
        .addMethod(
            Java.override("getDefaultConstraintMessageTemplate")
                .returns(String.class)
                .addStatement("return found.template()")
                .build())
        .addMethod(
            Java.override("getClockProvider")
                .returns(ClassName.get(api, "ClockProvider"))
                .addStatement("return $T::systemDefaultZone", Clock.class)
                .build())
        .addMethod(
            Java.override("unwrap")
                .addTypeVariable(T)
                .returns(T)
                .addParameter(ParameterizedTypeName.get(ClassName.get(Class.class), T), "type")
                .beginControlFlow("if (!type.isInstance(this))")
                .addStatement(
                    "throw new $T($S + type.getName())", failure, "Stubwright's context is no ")
                .endControlFlow()
                .addStatement("return type.cast(this)")
                .build());
    TypeName anyClass = ParameterizedTypeName.get(ClassName.get(Class.class), ANY);
    List.of(
            step("buildConstraintViolationWithTemplate", "begin(template)")
                .addParameter(String.class, "template"),
            step("addNode", "property(name)")
                .addAnnotation(Deprecated.class)
                .addParameter(String.class, "name"),
            step("addPropertyNode", "property(name)").addParameter(String.class, "name"),
            step("atIndex", "index(index)").addParameter(Integer.class, "index"),
            step("atKey", "key(key)").addParameter(Object.class, "key"),
            step("addBeanNode", "property(null)"),
            step("addContainerElementNode", "property(null)")
                .addParameter(String.class, "name")
                .addParameter(anyClass, "container")
                .addParameter(Integer.class, "argument"),
            Java.override("addParameterNode").addParameter(int.class, "index"),
            Java.override("inIterable"),
            Java.override("inContainer")
                .addParameter(anyClass, "container")
                .addParameter(Integer.class, "argument"),
            step("addConstraintViolation", "end()"))
        .forEach(step -> type.addMethod(step.returns(self).addStatement("return this").build()));
  }

  private static MethodSpec.Builder step(String name, String call) {
    return Java.override(name).addStatement("found.$L", call);
  }

  private static MethodSpec runner(String api, ClassName self, ClassName failure) {
    return Java.staticMethod("run")
        // The processor has chosen the validator by the value's type.
        .addAnnotation(Java.suppress(List.of("unchecked")))
        .addTypeVariable(T)
        .returns(VIOLATIONS)
        .addParameter(
            ParameterizedTypeName.get(ClassName.get(api, "ConstraintValidator"), ANY, T),
            "validator")
        .addParameter(Object.class, "value")
        .addParameter(VIOLATIONS, "found")
        .addStatement("$1T context = new $1T()", self)
        .addStatement("context.found = found")
        .beginControlFlow("try")
        .addStatement("return found.conclude(validator.isValid((T) value, context))")
        .nextControlFlow("catch ($T e)", RuntimeException.class)
        .addStatement("throw new $T(validator.getClass().getName() + $S, e)", failure, " failed")
        .endControlFlow()
        .build();
  }
}
