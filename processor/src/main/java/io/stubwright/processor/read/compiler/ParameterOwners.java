package io.stubwright.processor.read.compiler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * The methods of parameters that do not know theirs. On ECJ these are all the parameters in source
 * that an earlier round has seen. A compile has one thread, and its elements last one round.
 */
public final class ParameterOwners {
  private static final ThreadLocal<Map<Element, ExecutableElement>> OF_THE_ROUND =
      ThreadLocal.withInitial(HashMap::new);

  private ParameterOwners() {}

  static void learn(List<? extends Element> members) {
    ElementFilter.constructorsIn(members).forEach(ParameterOwners::learn);
    ElementFilter.methodsIn(members).forEach(ParameterOwners::learn);
  }

  private static void learn(ExecutableElement method) {
    method.getParameters().stream()
        .filter(parameter -> parameter.getEnclosingElement() == null)
        .forEach(parameter -> OF_THE_ROUND.get().put(parameter, method));
  }

  static @Nullable Element of(Element parameter) {
    return OF_THE_ROUND.get().get(parameter);
  }

  public static void endRound() {
    OF_THE_ROUND.remove();
  }
}
