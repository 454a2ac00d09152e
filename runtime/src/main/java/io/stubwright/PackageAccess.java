package io.stubwright;

import io.stubwright.internal.access.Access;
import io.stubwright.internal.access.Recipe;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Opens the public value types to the engine. */
final class PackageAccess extends Access {
  @Override
  public RpcHeaders receivedHeaders(List<String> pairs) {
    return RpcHeaders.ofPairs(pairs);
  }

  @Override
  public RpcHeaders without(RpcHeaders headers, String name) {
    return headers.without(name);
  }

  @Override
  public boolean contains(RpcHeaders headers, RpcHeaders others) {
    return headers.contains(others);
  }

  @Override
  public RpcRemote reportingHeaders(RpcRemote remote, Consumer<String> listener) {
    return remote.reportingHeadersTo(listener);
  }

  @Override
  public RpcRemote withContext(RpcRemote remote, Object context) {
    return remote.withContext(context);
  }

  @Override
  public @Nullable Object contextOf(RpcRemote remote) {
    return remote.context();
  }

  @Override
  public RpcException peerError(int code, String message, JsonNode data, boolean ranDespiteCode) {
    return new RpcException(code, message, data, true, ranDespiteCode);
  }

  @Override
  public void markAsMayHaveRun(RpcTransportException failure) {
    failure.markAsMayHaveRun();
  }

  @Override
  public void markAsMayHaveRun(RpcException error) {
    error.markAsMayHaveRun();
  }

  @Override
  public boolean isFromPeer(RpcException error) {
    return error.isFromPeer();
  }

  @Override
  public <T> Recipe<T> recipeOf(Dependency<T> dependency) {
    return dependency.recipe;
  }

  @Override
  public RpcLimits limitsUnder(RpcLimits limits, RpcDialect dialect) {
    return limits.under(dialect);
  }

  @Override
  public byte[] encodedMembers(RpcDialect dialect) {
    return dialect.encodedMembers;
  }
}
