package io.stubwright.testkit;

import io.stubwright.Dependency;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcHeaders;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import tools.jackson.databind.JsonNode;

/**
 * Calls an endpoint in process, and fails a test in which a method returned an error that nothing
 * declares, or threw an unexpected exception. {@link AllowUndeclaredErrors} opts a test out.
 *
 * <pre>
 * &#64;RegisterExtension final RpcTestKit rpc = RpcTestKit.of(endpoint);
 * final AccountsClient accounts = new AccountsClient(rpc);
 * </pre>
 *
 * <p>Each test has new sessions. After it, calls that are still open get a second to end before the
 * check. Thread-safe, but it serves one test at a time: parallel tests need an instance field.
 */
public final class RpcTestKit extends RpcTestClient
    implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback {
  /**
   * An error that a call ended in. Those of notifications count too, though they are not sent.
   *
   * @param data a missing node if it has none
   */
  public record ErrorResponse(String method, int code, String message, JsonNode data) {}

  private RpcTestKit(Supplier<RpcEndpoint> endpoint) {
    super(new KitState(endpoint), new ClientIdentity(RpcHeaders.empty(), null, null));
  }

  /** A kit for a copy of this endpoint, with the same services, options and hub. */
  public static RpcTestKit of(RpcEndpoint endpoint) {
    return new RpcTestKit(() -> endpoint);
  }

  /** A kit that asks for the endpoint once in each test, on first use, when mocks are set up. */
  public static RpcTestKit of(Supplier<RpcEndpoint> endpoint) {
    return new RpcTestKit(endpoint);
  }

  /**
   * Gives a dependency another provider: for the rest of this test, or for all tests if none is
   * running. Sessions start anew, so override first and then call.
   *
   * @throws IllegalStateException if this test has used {@link #endpoint} or {@link #connect},
   *     which would go on with the old provider
   */
  public <T> RpcTestKit override(Dependency<T> dependency, Dependency.Provider<? extends T> with) {
    state.override(builder -> builder.override(dependency, with));
    return this;
  }

  /** The watched copy of the endpoint, to mount on a real server. Its calls are checked too. */
  public RpcEndpoint endpoint() {
    return state.handOutEndpoint();
  }

  /** The errors of this test so far, from every copy and connection, in the order they came. */
  public List<ErrorResponse> errors() {
    return state.errors();
  }

  /** Called by JUnit. */
  @Override
  public void beforeAll(ExtensionContext context) {
    state.markRegistered();
  }

  /** Called by JUnit. */
  @Override
  public void beforeEach(ExtensionContext context) {
    state.begin(context.getUniqueId());
  }

  /** Called by JUnit. */
  @Override
  public void afterEach(ExtensionContext context) throws InterruptedException {
    OutcomeLog outcomes = state.end(context.getUniqueId());
    if (outcomes != null
        && !AnnotationSupport.isAnnotated(context.getTestMethod(), AllowUndeclaredErrors.class)) {
      outcomes.check();
    }
  }
}
