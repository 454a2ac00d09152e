package io.stubwright.it.ws;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.Rule;

final class VaultService implements Vault {
  static RpcEndpoint.Builder addTo(RpcEndpoint.Builder endpoint) {
    return endpoint.add(new VaultDispatcher(new VaultService())).rule("admin", Rule.is("admin"));
  }

  @Override
  public Values mirror(Values values) {
    return values;
  }

  @Override
  public String secret() {
    return "secret";
  }

  @Override
  public String once() {
    return "once";
  }

  @Override
  public void logIn() {
    RpcContext.current().session().set("admin", true);
  }

  @Override
  public String tenant(String tenant) {
    return tenant;
  }
}
