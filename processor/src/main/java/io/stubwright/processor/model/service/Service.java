package io.stubwright.processor.model.service;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Doc;
import io.stubwright.processor.model.Mode;
import io.stubwright.processor.model.TypeUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One service interface.
 *
 * @param errors all that any method may return, by code
 * @param serviceErrors those that every method may return
 */
public record Service(
    ClassName type,
    String namespace,
    Mode mode,
    List<Method> methods,
    List<ErrorType> errors,
    List<ClassName> serviceErrors,
    Catalog catalog,
    Doc doc,
    Surroundings surroundings,
    @Nullable Fallback fallback,
    Sharing sharing) {

  /**
   * What binds the types that generated code cannot.
   *
   * @param mixins by the class that each is for, in a fixed order
   */
  public record Fallback(ClassName type, Map<ClassName, ClassName> mixins, Inspection inspection) {
    public boolean bindsLike(Fallback other) {
      return type.equals(other.type) && mixins.equals(other.mixins);
    }
  }

  /**
   * What generated Java must mind.
   *
   * @param suppressions the lint warnings that merely naming the user's types would raise
   * @param memberTypes the simple names of the types that the interface passes on to its client
   * @param packageTypes the simple names of the types in its package
   */
  public record Surroundings(
      boolean isPublic,
      List<String> suppressions,
      Set<String> memberTypes,
      Set<String> packageTypes) {}

  public ErrorType error(ClassName type) {
    return errors.stream().filter(error -> error.type().equals(type)).findFirst().orElseThrow();
  }

  /** The method's own errors, and then those of the service. */
  public List<ErrorType> errorsOf(Method method) {
    return Stream.concat(method.thrown().stream().map(Method.Thrown::type), serviceErrors.stream())
        .distinct()
        .map(this::error)
        .toList();
  }

  /** Its {@link #roots}, and the types that it shares. */
  public List<TypeUse> rootsAndShared() {
    return Stream.concat(roots().stream(), sharing.offered().stream()).toList();
  }

  /** The types of all parameters, results and error data. */
  public List<TypeUse> roots() {
    List<TypeUse> roots = new ArrayList<>();
    for (Method method : methods) {
      method.params().forEach(param -> roots.add(param.type()));
      roots.add(method.result().type());
    }
    for (ErrorType error : errors) {
      if (error.data() != null) {
        roots.add(error.data());
      }
    }
    return roots;
  }
}
