package io.stubwright.it.engine;

import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;
import org.testng.SkipException;

/** Runs the Reactive Streams TCK, which is written for TestNG, on a client's publisher. */
class PublisherTckTest {
  private final RpcEndpoint nothing = RpcEndpoint.builder().build();

  @AutoClose
  private final RpcChannel channel =
      RpcChannel.inProcess(new LabService().endpoint().build(), nothing);

  private final class Verification extends FlowPublisherVerification<Long> {
    Verification() {
      super(new TestEnvironment(10_000, 50, 200), 200);
    }

    @Override
    public Flow.Publisher<Long> createFlowPublisher(long elements) {
      return new LabClient(channel).published(elements);
    }

    @Override
    public Flow.Publisher<Long> createFailedFlowPublisher() {
      return new LabClient(RpcTransport.inProcess(nothing)).published(1);
    }
  }

  @TestFactory
  Stream<DynamicTest> rules() {
    Stream<Method> rules =
        Arrays.stream(Verification.class.getMethods())
            .filter(method -> method.isAnnotationPresent(org.testng.annotations.Test.class))
            .filter(method -> !method.getName().startsWith("untested"))
            .sorted(Comparator.comparing(Method::getName));
    return DynamicTest.stream(rules, Method::getName, this::verify);
  }

  private void verify(Method rule) throws Throwable {
    Verification verification = new Verification();
    verification.setUp();
    try {
      rule.invoke(verification);
    } catch (InvocationTargetException failed) {
      boolean optional = rule.getName().startsWith("optional");
      Assumptions.assumeFalse(optional && failed.getCause() instanceof SkipException);
      throw failed.getCause();
    }
  }
}
