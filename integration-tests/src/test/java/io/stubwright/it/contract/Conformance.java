package io.stubwright.it.contract;

import io.stubwright.RpcDefault;
import io.stubwright.RpcService;
import java.util.List;

/** The service that the wire cases call. */
@RpcService
public interface Conformance {
  int subtract(int minuend, int subtrahend);

  long sum(List<Long> values);

  String echo(String text);

  String greet(String name, @RpcDefault("false") boolean loud);

  void reset();

  int withdraw(int amount) throws NotEnoughMoney;

  int crash();
}
