package io.stubwright.internal.endpoint;

import io.stubwright.RpcContext;
import io.stubwright.RpcObserver;
import io.stubwright.RpcOutcome;
import io.stubwright.internal.util.Text;
import java.math.BigDecimal;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One line of keys and values for each call. It never holds parameters or credentials. */
public final class CallLog implements RpcObserver {
  public static final CallLog INSTANCE = new CallLog();

  private final Logger logger = LoggerFactory.getLogger("io.stubwright.calls");

  private CallLog() {}

  @Override
  public Consumer<RpcOutcome> observe(RpcContext call) {
    return outcome -> {
      if (logger.isInfoEnabled()) {
        logger.info(
            "requestId={} method={} durationMs={} code={} principal={} batchSize={}",
            call.requestId(),
            Text.quoted(call.method()),
            BigDecimal.valueOf(outcome.duration().toNanos() / 1000, 3),
            outcome.error().map(error -> Integer.toString(error.code())).orElse("ok"),
            call.principal().map(principal -> Text.quoted(principal.getName())).orElse("-"),
            call.batchSize());
      }
    };
  }
}
