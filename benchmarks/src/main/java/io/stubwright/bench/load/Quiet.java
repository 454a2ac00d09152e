package io.stubwright.bench.load;

import io.stubwright.RpcService;
import java.util.concurrent.Flow;

/** A stream that gives its caller's token back, when the scenario says so. */
@RpcService
interface Quiet {
  Flow.Publisher<String> await(String token);
}
