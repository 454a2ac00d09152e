package io.stubwright.bench.load;

import io.stubwright.RpcService;
import java.util.stream.Stream;

/** Every answer holds its caller's token, so that one that went astray is seen. */
@RpcService
interface Work {
  String echo(String token);

  /** Takes {@link Rig#SLOW_MILLIS} to echo. */
  String slow(String token);

  Stream<String> count(String token, int items);

  /** Has the caller's side echo the token. */
  String callBack(String token);
}
