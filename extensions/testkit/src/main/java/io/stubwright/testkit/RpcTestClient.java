package io.stubwright.testkit;

import io.stubwright.RpcBatch;
import io.stubwright.RpcChannel;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTransport;
import io.stubwright.spi.Caller;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/**
 * A transport to the endpoint under test, through real bytes. Calls behave as over HTTP, but share
 * one session for the length of a test. It may be kept in a field across tests. Thread-safe.
 */
public sealed class RpcTestClient implements RpcTransport permits RpcTestKit {
  private static final JsonMapper EXACT_NUMBERS =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  final KitState state;
  private final ClientIdentity identity;
  private final PerCallTransport transport;

  RpcTestClient(KitState state, ClientIdentity who) {
    this.state = state;
    this.identity = who;
    this.transport = new PerCallTransport(() -> state.session(who));
  }

  /** A copy, with a session of its own, that also sends this header. */
  public final RpcTestClient withHeader(String name, String value) {
    return withHeaders(RpcHeaders.of(name, value));
  }

  /** A copy, with a session of its own, that also sends these headers and cookies. */
  public final RpcTestClient withHeaders(RpcHeaders headers) {
    return new RpcTestClient(
        state,
        new ClientIdentity(identity.headers.with(headers), identity.principal, identity.dialect));
  }

  /**
   * A copy, with a session of its own, that calls as this principal and skips the authenticator.
   */
  public final RpcTestClient withPrincipal(RpcPrincipal principal) {
    return new RpcTestClient(
        state, new ClientIdentity(identity.headers, principal, identity.dialect));
  }

  /**
   * A copy, with a session of its own, that calls and connects in this dialect. By default calls
   * are in the endpoint's, and a connection in that of its callbacks.
   */
  public final RpcTestClient withDialect(RpcDialect dialect) {
    return new RpcTestClient(
        state, new ClientIdentity(identity.headers, identity.principal, dialect));
  }

  /** As {@link #call(String, String)}, with no parameters. */
  public final JsonNode call(String method) {
    return await(method, MissingNode.getInstance());
  }

  /**
   * Calls a method by its wire name, and blocks for the result. Nothing is checked on this side, so
   * it can send what a generated client would refuse.
   *
   * @param params the JSON text of an object or an array
   * @throws RpcException if the reply is an error, declared or not
   */
  public final JsonNode call(String method, String params) {
    JsonNode tree;
    try {
      tree = EXACT_NUMBERS.readTree(params);
    } catch (JacksonException invalid) {
      throw new IllegalArgumentException(
          "The params for " + method + " are not JSON: " + invalid.getOriginalMessage(), invalid);
    }
    return await(method, tree);
  }

  /**
   * Opens a two-way connection with this client's headers and principal, for topics and for calls
   * from the server. It is closed after the test.
   *
   * @param callbacks serves what the server sends
   * @throws RpcException if the authenticator refuses the headers
   */
  public final RpcChannel connect(RpcEndpoint callbacks) {
    return state.connect(identity, callbacks);
  }

  @Override
  public final RpcBatch batch() {
    return transport.batch();
  }

  @Override
  public final RpcTransport withTimeout(Duration timeout) {
    return transport.withTimeout(timeout);
  }

  @Override
  public final Caller caller() {
    return transport;
  }

  private JsonNode await(String method, JsonNode params) {
    try {
      return call(method, params).join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof RuntimeException cause) {
        // The stack of the thread that read the reply would not show the test's line.
        cause.fillInStackTrace();
        throw cause;
      }
      throw failed;
    }
  }
}
