package io.stubwright.spring.internal.transaction;

import io.stubwright.spring.internal.discovery.ControllerBean;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.util.ClassUtils;

/** Finds the served methods whose transaction commits on an error, or ends too soon. */
final class TransactionTraps {
  private final TransactionAttributeSource source;

  TransactionTraps(TransactionAttributeSource source) {
    this.source = source;
  }

  /** A warning for each trap. */
  Stream<String> in(ControllerBean controller) {
    Class<?> type = controller.type();
    return controller.services().stream()
        .flatMap(service -> Stream.of(service.getMethods()))
        .flatMap(method -> in(AopUtils.getMostSpecificMethod(method, type), type).stream())
        .sorted();
  }

  private List<String> in(Method method, Class<?> type) {
    TransactionAttribute transaction = source.getTransactionAttribute(method, type);
    if (transaction == null || !startsOne(transaction)) {
      return List.of();
    }
    String name = type.getSimpleName() + "." + method.getName();
    List<String> warnings = new ArrayList<>();
    Class<?> result = method.getReturnType();
    if (Stream.class.isAssignableFrom(result) || Flow.Publisher.class.isAssignableFrom(result)) {
      warnings.add(
          name
              + " is transactional and returns a "
              + result.getSimpleName()
              + ", but the transaction ends when the method returns, before any item is read."
              + " Remove @Transactional, and read each page of items in a transaction of its own.");
    }
    for (Class<?> error : method.getExceptionTypes()) {
      if (isChecked(error) && !transaction.isReadOnly() && !hasRule(transaction, error)) {
        warnings.add(
            ("%1$s is transactional and declares the checked error %2$s, on which Spring commits."
                    + " Add rollbackFor = %2$s.class to @Transactional, or noRollbackFor if the"
                    + " commit is meant.")
                .formatted(name, error.getSimpleName()));
      }
    }
    return warnings;
  }

  /** A call arrives with no transaction, so the other kinds of propagation run without one. */
  private static boolean startsOne(TransactionAttribute transaction) {
    int propagation = transaction.getPropagationBehavior();
    return propagation == TransactionDefinition.PROPAGATION_REQUIRED
        || propagation == TransactionDefinition.PROPAGATION_REQUIRES_NEW
        || propagation == TransactionDefinition.PROPAGATION_NESTED;
  }

  private static boolean isChecked(Class<?> error) {
    return !RuntimeException.class.isAssignableFrom(error) && !Error.class.isAssignableFrom(error);
  }

  /** Spring's own test needs an instance of the error, which only the application can make. */
  private static boolean hasRule(TransactionAttribute transaction, Class<?> error) {
    if (!(transaction instanceof RuleBasedTransactionAttribute ruled)) {
      // Its rules cannot be seen, so there is nothing to warn of.
      return true;
    }
    return ruled.getRollbackRules().stream()
        .anyMatch(rule -> covers(rule.getExceptionName(), error));
  }

  /** A rule holds a class, or a part of a class's name, and covers subclasses too. */
  private static boolean covers(String rule, Class<?> error) {
    boolean isClass = ClassUtils.isPresent(rule, error.getClassLoader());
    for (Class<?> type = error; type != null; type = type.getSuperclass()) {
      if (isClass ? type.getName().equals(rule) : type.getName().contains(rule)) {
        return true;
      }
    }
    return false;
  }
}
