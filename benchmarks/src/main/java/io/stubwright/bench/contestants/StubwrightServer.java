package io.stubwright.bench.contestants;

import io.stubwright.RpcEndpoint;

public final class StubwrightServer implements Server, Shop {
  public final RpcEndpoint endpoint = RpcEndpoint.builder().add(new ShopDispatcher(this)).build();

  @Override
  public byte[] handle(byte[] request) {
    return endpoint.handle(request).join();
  }

  @Override
  public int subtract(int minuend, int subtrahend) {
    return minuend - subtrahend;
  }

  @Override
  public Order echo(Order order) {
    return order;
  }
}
