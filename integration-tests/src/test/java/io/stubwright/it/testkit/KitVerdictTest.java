package io.stubwright.it.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import io.stubwright.it.contract.NotEnoughMoney;
import io.stubwright.testkit.AllowUndeclaredErrors;
import io.stubwright.testkit.RpcTestKit;
import java.util.Optional;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** Runs tests that use the kit in an engine of their own, to see which of them it fails. */
class KitVerdictTest {
  private static final String UNDER_TEST = "kit.samples";

  @Test
  void oneReportNamesEachMethodItsLeakAndWhatItDeclares() {
    assertThat(failureOf("leaksTwoCodes").orElseThrow())
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(
            "till.fail returned the undeclared error 4040 (Refused); it declares [6001, 7000]"
                + " (2 times)")
        .hasMessageContaining(
            "till.failUnheard returned the undeclared error 6001 (Refused); it declares [7000]");
  }

  @Test
  void unexpectedExceptionsComeWithTheirStacks() {
    Throwable failure = failureOf("crashesTwice").orElseThrow();

    assertThat(failure)
        .hasMessageContaining("till.crash threw java.lang.IllegalStateException: first");
    assertThat(failure.getCause().getStackTrace()[0].getMethodName()).isEqualTo("crash");
    assertThat(failure.getSuppressed()).extracting(Throwable::getMessage).containsExactly("second");
  }

  @ParameterizedTest
  @CsvSource({
    "leaksInACallThatNobodyAwaits, till.failSoon",
    "leaksInAStream, till.failInStream",
    "leaksInANotificationOnAConnection, till.failUnheard",
    "leaksOverHttp, till.fail"
  })
  void aLeakFailsTheTestWhereverItHappens(String sample, String method) {
    assertThat(failureOf(sample).orElseThrow())
        .hasMessageContaining(method + " returned the undeclared error 4040");
  }

  @ParameterizedTest
  @ValueSource(strings = {"getsDeclaredAndProtocolErrors", "optsOut", "leavesACallOpen"})
  void passes(String sample) {
    assertThat(failureOf(sample)).isEmpty();
  }

  @Test
  void theReportIsKeptBesideTheTestsOwnFailure() {
    Throwable failure = failureOf("letsTheErrorEscape").orElseThrow();

    assertThat(failure).isInstanceOf(RpcException.class);
    assertThat(failure.getSuppressed()[0]).hasRootCauseMessage("escaped");
  }

  @Test
  void neitherALeakNorAnOptOutReachesTheNextTest() {
    Events tests = run(selectClass(SharedKit.class));

    assertThat(tests.succeeded().count()).isEqualTo(2);
    assertThat(tests.failed().map(event -> event.getTestDescriptor().getDisplayName()))
        .containsExactly("bLeaks()");
  }

  private static Optional<Throwable> failureOf(String sample) {
    Events finished = run(selectMethod(Samples.class, sample)).finished();
    assertThat(finished.count()).isEqualTo(1);
    return finished.list().get(0).getRequiredPayload(TestExecutionResult.class).getThrowable();
  }

  private static Events run(DiscoverySelector selector) {
    return EngineTestKit.engine("junit-jupiter")
        .configurationParameter(UNDER_TEST, "true")
        .selectors(selector)
        .execute()
        .testEvents();
  }

  /** Keeps the samples, some of which must fail, out of an ordinary run. */
  static final class OnlyAsSample implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      return context.getConfigurationParameter(UNDER_TEST).isPresent()
          ? ConditionEvaluationResult.enabled("a sample")
          : ConditionEvaluationResult.disabled("only run as a sample");
    }
  }

  @ExtendWith(OnlyAsSample.class)
  static class Samples {
    @RegisterExtension final RpcTestKit rpc = RpcTestKit.of(Till.endpoint());
    final TillClient till = new TillClient(rpc);

    @Test
    void leaksTwoCodes() {
      assertThatThrownBy(() -> till.fail(4040)).isInstanceOf(RpcException.class);
      assertThatThrownBy(() -> till.fail(4040)).isInstanceOf(RpcException.class);
      till.failUnheard(6001);
    }

    @Test
    void crashesTwice() {
      assertThatThrownBy(() -> till.crash("first")).isInstanceOf(RpcException.class);
      assertThatThrownBy(() -> till.crash("second")).isInstanceOf(RpcException.class);
    }

    @Test
    void letsTheErrorEscape() {
      till.crash("escaped");
    }

    @Test
    void leaksInACallThatNobodyAwaits() {
      assertThat(till.failSoon(4040)).isNotNull();
    }

    @Test
    void leaksInAStream() {
      assertThatThrownBy(() -> till.failInStream(4040).toList()).isInstanceOf(RpcException.class);
    }

    @Test
    void leaksInANotificationOnAConnection() {
      new TillClient(rpc.connect(RpcEndpoint.builder().build())).failUnheard(4040);
    }

    @Test
    void leaksOverHttp() {
      try (RpcHttpServer server =
              RpcHttpServer.builder().port(0).mount("/rpc", rpc.endpoint()).start();
          RpcHttpClient http = RpcHttpClient.builder(server.uri("/rpc")).build()) {
        assertThatThrownBy(() -> new TillClient(http).fail(4040)).isInstanceOf(RpcException.class);
      }
    }

    @Test
    void getsDeclaredAndProtocolErrors() {
      assertThatThrownBy(() -> till.fail(0)).isInstanceOf(NotEnoughMoney.class);
      assertThatThrownBy(() -> till.fail(Till.CLOSED)).isInstanceOf(RpcException.class);
      assertThatThrownBy(till::open).isInstanceOf(RpcException.class);
      assertThatThrownBy(() -> rpc.call("till.nothing")).isInstanceOf(RpcException.class);
      assertThatThrownBy(() -> rpc.call("till.echo")).isInstanceOf(RpcException.class);
    }

    @Test
    @AllowUndeclaredErrors
    void optsOut() {
      till.failUnheard(4040);
      assertThatThrownBy(() -> till.crash("meant")).isInstanceOf(RpcException.class);
      assertThat(rpc.errors()).hasSize(2);
    }

    @Test
    void leavesACallOpen() {
      assertThat(till.never()).isNotDone();
    }
  }

  @ExtendWith(OnlyAsSample.class)
  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class SharedKit {
    @RegisterExtension static final RpcTestKit rpc = RpcTestKit.of(Till.endpoint());

    @Test
    @AllowUndeclaredErrors
    void aOptsOut() {
      new TillClient(rpc).failUnheard(4040);
    }

    @Test
    void bLeaks() {
      new TillClient(rpc).failUnheard(4041);
    }

    @Test
    void cIsClean() {
      assertThat(new TillClient(rpc).who()).isEqualTo("nobody");
    }
  }
}
