package io.stubwright.it.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.stubwright.RpcBatch;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.NotEnoughMoney;
import io.stubwright.testkit.RpcTestClient;
import io.stubwright.testkit.RpcTestKit;
import io.stubwright.testkit.RpcTestKit.ErrorResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The kit and its client are static, so that what one test leaves would show in the next. */
class KitCallsTest {
  @RegisterExtension
  static final RpcTestKit rpc = RpcTestKit.of(Till::endpoint).override(Till.CASHIER, call -> "Bo");

  static final TillClient till = new TillClient(rpc);

  @RepeatedTest(2)
  void eachTestStartsAfresh() {
    assertThat(rpc.errors()).isEmpty();
    assertThat(till.cashier()).isEqualTo("Bo");

    rpc.override(Till.CASHIER, call -> "Cy");

    assertThat(till.cashier()).isEqualTo("Cy");
    assertThat(till.visit()).isEqualTo(1);
    assertThat(till.visit()).isEqualTo(2);
    assertThatThrownBy(() -> till.fail(0)).isInstanceOf(NotEnoughMoney.class);
  }

  @Test
  void rawCallsKeepTheirDigitsAndMayBreakTheContract() {
    assertThat(rpc.call("rpc.ping").stringValue()).isEqualTo("pong");
    assertThat(rpc.call("till.echo", "[0.12345678901234567890123]").decimalValue())
        .isEqualByComparingTo("0.12345678901234567890123");
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(() -> rpc.call("till.echo", "{\"amount\": \"five\"}"))
        .satisfies(error -> assertThat(error.data().path("fields").has("amount")).isTrue());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rpc.call("till.echo", "{amount"))
        .withMessageContaining("till.echo are not JSON");
  }

  @Test
  void aCopyMayCallInAnotherDialect() {
    RpcTestClient old = rpc.withDialect(RpcDialect.JSON_RPC_1).withHeader("X-Name", "Al");

    for (RpcTransport transport : List.of(old, old.connect(RpcEndpoint.builder().build()))) {
      assertThatThrownBy(new TillClient(transport)::who).hasMessageContaining("jsonrpc must be");
    }
  }

  @Test
  void copiesHaveTheirOwnIdentityAndSession() {
    RpcTestClient boss = rpc.withPrincipal(RpcPrincipal.of("eve").with("boss", true));
    TillClient guest = new TillClient(rpc.withHeader("X-Name", "guest"));

    assertThat(till.visit()).isEqualTo(1);
    assertThat(guest.visit()).isEqualTo(1);
    assertThat(till.who()).isEqualTo("nobody");
    assertThat(guest.who()).isEqualTo("guest");
    assertThat(new TillClient(boss.withHeader("X-Name", "other")).who()).isEqualTo("eve");
    new TillClient(boss).open();
    new TillClient(boss.connect(RpcEndpoint.builder().build())).open();
    assertThatExceptionOfType(RpcException.class).isThrownBy(guest::open);
  }

  @Test
  void capturesTheErrorsOfCopiesBatchesAndNotifications() {
    RpcBatch batch = rpc.withHeader("X-Name", "guest").batch();
    CompletableFuture<Void> poor = till.in(batch).fail(0);
    batch.send();
    assertThatThrownBy(poor::join).hasCauseInstanceOf(NotEnoughMoney.class);
    till.failUnheard(Till.CLOSED);

    assertThat(rpc.errors())
        .extracting(ErrorResponse::method, ErrorResponse::code, error -> error.data().toString())
        .containsExactly(
            tuple("till.fail", 6001, "{\"balance\":1,\"required\":2}"),
            tuple("till.failUnheard", Till.CLOSED, ""));
  }

  @Test
  void takesATimeOut() {
    assertThatThrownBy(new TillClient(rpc.withTimeout(Duration.ofMillis(50))).never()::join)
        .hasCauseInstanceOf(RpcTimeoutException.class);
  }

  @Test
  void refusesAnOverrideThatAMountedEndpointWouldMiss() {
    assertThat(rpc.endpoint().method("till.who")).isPresent();

    assertThatIllegalStateException()
        .isThrownBy(() -> rpc.override(Till.CASHIER, call -> "Cy"))
        .withMessageContaining("before endpoint()");
  }

  @Test
  void aKitThatIsNotRegisteredSaysSo() {
    assertThatIllegalStateException()
        .isThrownBy(() -> RpcTestKit.of(Till.endpoint()).call("rpc.ping"))
        .withMessageContaining("@RegisterExtension");
  }
}
