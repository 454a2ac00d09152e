package io.stubwright.spring;

import static io.stubwright.spring.Fixtures.CONTEXT;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcError;
import io.stubwright.RpcService;
import java.io.IOException;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.RollbackOn;
import org.springframework.transaction.annotation.Transactional;

@ExtendWith(OutputCaptureExtension.class)
class TransactionWarningsTest {
  @RpcError(code = 1, message = "Sold out")
  static class SoldOut extends Exception {
    private static final long serialVersionUID = 1L;

    SoldOut(String message) {
      super(message);
    }
  }

  @RpcService
  interface Shop {
    void unruled() throws SoldOut;

    void otherRule() throws SoldOut;

    void ruledBySuperclass() throws SoldOut;

    void ruledByName() throws SoldOut;

    void meantToCommit() throws SoldOut;

    void readOnly() throws SoldOut;

    Flow.Publisher<String> publisher();

    Stream<String> outside();
  }

  @RpcController
  @Transactional
  static class Counter implements Shop {
    @Override
    public void unruled() throws SoldOut {}

    @Override
    @Transactional(rollbackFor = IOException.class)
    public void otherRule() throws SoldOut {}

    @Override
    @Transactional(rollbackFor = Exception.class)
    public void ruledBySuperclass() throws SoldOut {}

    @Override
    @Transactional(rollbackForClassName = "SoldOut")
    public void ruledByName() throws SoldOut {}

    @Override
    @Transactional(noRollbackFor = SoldOut.class)
    public void meantToCommit() throws SoldOut {}

    @Override
    @Transactional(readOnly = true)
    public void readOnly() throws SoldOut {}

    @Override
    public Flow.Publisher<String> publisher() {
      return new SubmissionPublisher<>();
    }

    @Override
    @Transactional(propagation = Propagation.NOT_SUPPORTED)
    public Stream<String> outside() {
      return Stream.empty();
    }
  }

  @EnableTransactionManagement
  static class Defaults {}

  @EnableTransactionManagement(rollbackOn = RollbackOn.ALL_EXCEPTIONS)
  static class RollingBackOnAll {}

  @Test
  void onlyTheTrapsAreNamed(CapturedOutput log) {
    assertThat(warnedMethods(Defaults.class, log))
        .containsExactly("otherRule", "publisher", "unruled");
  }

  @Test
  void aGlobalRuleCounts(CapturedOutput log) {
    assertThat(warnedMethods(RollingBackOnAll.class, log)).containsExactly("publisher");
  }

  private static Stream<String> warnedMethods(Class<?> configuration, CapturedOutput log) {
    CONTEXT
        .withUserConfiguration(configuration, Counter.class)
        .run(context -> assertThat(context).hasNotFailed());
    return Pattern.compile("Counter\\.(\\w+) is transactional")
        .matcher(log)
        .results()
        .map(match -> match.group(1));
  }
}
