package io.stubwright.it.engine;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcContext;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcInProcess;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class InProcessCloseTest {
  @Test
  void closeWaitsForWorkAfterTheReply() throws Exception {
    try (LabService lab = new LabService()) {
      RpcEndpoint endpoint =
          lab.endpoint()
              .interceptor(
                  (call, next) -> {
                    RpcContext.current().afterReply(() -> lab.noteSlowly("after"));
                    return next.proceed();
                  })
              .build();
      RpcInProcess transport = RpcTransport.inProcess(endpoint);
      assertThat(new LabClient(transport).notes()).isEmpty();

      CompletableFuture<Void> closing = CompletableFuture.runAsync(transport::close);
      eventually().during(Duration.ofMillis(200)).until(() -> !closing.isDone());
      lab.gate.countDown();
      resultOf(closing);

      assertThat(lab.notes()).containsExactly("after");
    }
  }
}
