package io.stubwright.processor.read.method;

import io.stubwright.processor.model.service.Method;
import io.stubwright.processor.model.service.Param;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.diagnostic.Findings;
import io.stubwright.processor.read.diagnostic.Problem;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code RpcSubscription}, and checks that its method can be one. */
final class SubscriptionReader {
  private final Findings findings;

  SubscriptionReader(Findings findings) {
    this.findings = findings;
  }

  /** Null if the method is no subscription. */
  Method.@Nullable Subscription read(List<AnnotationUse> annotations, Site site) {
    AnnotationUse annotation = AnnotationUse.rpc(annotations, "RpcSubscription").orElse(null);
    if (annotation == null) {
      return null;
    }
    String kind = annotation.text("kind", "");
    String notification = annotation.text("notification", "");
    String unsubscribe = annotation.text("unsubscribe", "");
    if (!kind.isEmpty() && !WireNames.isLegal(kind)) {
      findings.report(Problem.ILLEGAL_NAME, site, "its kind is \"" + kind + "\"");
    }
    WireNames.checkMethod(notification, "notification", findings, site);
    WireNames.checkMethod(unsubscribe, "unsubscribe method", findings, site);
    return new Method.Subscription(kind.isEmpty() ? null : kind, notification, unsubscribe);
  }

  void check(Method method, Site site) {
    if (method.subscription() == null) {
      return;
    }
    if (!method.result().shape().isStream()) {
      findings.report(Problem.BAD_SUBSCRIPTION, site, "it returns no Flow.Publisher or Stream");
    }
    if (method.policy().readOnly() != null) {
      findings.report(Problem.BAD_SUBSCRIPTION, site, "it has @RpcReadOnly");
    }
    if (method.kind() != null && !method.params(Param.Place.WHOLE).isEmpty()) {
      findings.report(Problem.BAD_SUBSCRIPTION, site, "it has both a kind and @RpcParams");
    }
  }
}
