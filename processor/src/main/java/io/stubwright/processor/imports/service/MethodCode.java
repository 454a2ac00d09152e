package io.stubwright.processor.imports.service;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.imports.name.JavaNames;
import io.stubwright.processor.imports.name.Scope;
import io.stubwright.processor.imports.service.Operation.Failure;
import io.stubwright.processor.imports.service.Operation.Input;
import io.stubwright.processor.imports.service.Operation.Output;
import io.stubwright.processor.imports.service.Operation.Subscription;
import io.stubwright.processor.imports.type.ImportedTypes;
import io.stubwright.processor.imports.type.JavaUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** One method of the interface, and its overloads that leave out optional last parameters. */
final class MethodCode {
  private final Operation operation;
  private final String name;
  private final List<ParameterCode> parameters = new ArrayList<>();
  private final TypeName returned;
  private final TypeName returnedByOverloads;
  private final boolean returnsDeprecated;

  MethodCode(Operation operation, String name, ImportedTypes types) {
    this.operation = operation;
    this.name = name;
    List<Input> inputs = operation.inputs();
    for (String parameter :
        Scope.distinct(inputs.stream().map(Input::name).toList(), JavaNames::member, List.of())) {
      parameters.add(new ParameterCode(inputs.get(parameters.size()), parameter, name, types));
    }
    Output output = operation.output();
    if (output == null || (!output.many() && types.isAlwaysNull(output.schema()))) {
      returned = TypeName.VOID;
      returnedByOverloads = TypeName.VOID;
      returnsDeprecated = false;
    } else {
      JavaUse use = types.of(output.schema(), name + (output.many() ? " item" : " result"));
      boolean isOptional = !output.required();
      returned =
          returned(
              output, use, output.many() ? use.boxed() : isOptional ? use.optional() : use.type());
      // A default method is not served, and so may have no codec or constraint.
      returnedByOverloads =
          returned(output, use, isOptional ? ParameterCode.nullable(use.bare()) : use.bare());
      returnsDeprecated = use.mentionsDeprecated();
    }
  }

  private TypeName returned(Output output, JavaUse use, TypeName value) {
    if (output.many()) {
      // A publisher cannot emit null.
      Class<?> many =
          operation.subscription() != null && !use.isNullable()
              ? Flow.Publisher.class
              : Stream.class;
      return ParameterizedTypeName.get(ClassName.get(many), value.box());
    }
    return value;
  }

  /** Whether javac would warn of something deprecated in it. */
  boolean needsSuppression() {
    return returnsDeprecated || parameters.stream().anyMatch(ParameterCode::needsSuppression);
  }

  List<MethodSpec> methods(boolean serviceIsByPosition, boolean ours, ErrorClasses errors) {
    List<String> names = parameters.stream().map(ParameterCode::name).toList();
    boolean returns = !returned.equals(TypeName.VOID);
    List<MethodSpec> methods = new ArrayList<>();
    methods.add(
        signature(returned, errors)
            .addModifiers(Modifier.ABSTRACT)
            .addJavadoc(MethodJavadoc.of(operation, names, returns, errors))
            .addAnnotations(wireAnnotations(serviceIsByPosition))
            .addAnnotations(ours ? Policies.of(operation.source()) : List.of())
            .addParameters(parameters.stream().map(ParameterCode::served).toList())
            .build());
    List<CodeBlock> arguments = new ArrayList<>(names.stream().map(Java::name).toList());
    for (int count = names.size() - 1; count >= 0; count--) {
      Optional<CodeBlock> absent = parameters.get(count).absent();
      if (absent.isEmpty()) {
        break;
      }
      arguments.set(count, absent.get());
      methods.add(
          signature(returnedByOverloads, errors)
              .addModifiers(Modifier.DEFAULT)
              .addJavadoc(MethodJavadoc.without(operation, names.subList(count, names.size())))
              .addParameters(parameters.stream().limit(count).map(ParameterCode::passedOn).toList())
              .addStatement("$L$L($L)", returns ? "return " : "", name, Java.list(arguments))
              .build());
    }
    return methods;
  }

  private MethodSpec.Builder signature(TypeName result, ErrorClasses errors) {
    MethodSpec.Builder code =
        MethodSpec.methodBuilder(name).addModifiers(Modifier.PUBLIC).returns(result);
    operation.failures().stream().map(Failure::code).map(errors::of).forEach(code::addException);
    return operation.source().is("deprecated") ? code.addAnnotation(Deprecated.class) : code;
  }

  private List<AnnotationSpec> wireAnnotations(boolean serviceIsByPosition) {
    List<AnnotationSpec> annotations = new ArrayList<>();
    AnnotationSpec.Builder method = RpcAnnotations.withValue("RpcMethod", operation.name());
    if (operation.hasStructure() && operation.byPosition() != serviceIsByPosition) {
      annotations.add(RpcAnnotations.withStructure(method, operation.byPosition()).build());
    } else if (!name.equals(operation.name())) {
      annotations.add(method.build());
    }
    Output output = operation.output();
    if (output == null) {
      annotations.add(RpcAnnotations.named("RpcNotification").build());
    } else {
      annotations.addAll(RpcAnnotations.literal("RpcExample", output.example()));
    }
    Subscription names = operation.subscription();
    if (names != null) {
      AnnotationSpec.Builder subscription = RpcAnnotations.named("RpcSubscription");
      if (!names.kind().isEmpty()) {
        subscription.addMember("kind", Java.string(names.kind()));
      }
      annotations.add(
          subscription
              .addMember("notification", Java.string(names.notification()))
              .addMember("unsubscribe", Java.string(names.unsubscribe()))
              .build());
    }
    return annotations;
  }
}
