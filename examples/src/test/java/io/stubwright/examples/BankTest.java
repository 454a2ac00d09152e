package io.stubwright.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stubwright.RpcChannel;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.examples.api.AccountsClient;
import io.stubwright.examples.api.Balance;
import io.stubwright.examples.api.NoSuchAccount;
import io.stubwright.examples.api.NotConfirmed;
import io.stubwright.examples.api.NotEnoughMoney;
import io.stubwright.examples.api.Page;
import io.stubwright.examples.api.PaymentsClient;
import io.stubwright.examples.api.PromptsDispatcher;
import io.stubwright.examples.api.Transfer;
import io.stubwright.examples.server.Bank;
import io.stubwright.examples.server.Endpoints;
import io.stubwright.testkit.RpcTestClient;
import io.stubwright.testkit.RpcTestKit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

class BankTest {
  private final Bank bank = new Bank();

  @RegisterExtension final RpcTestKit v1 = RpcTestKit.of(Endpoints.v1(bank));
  @RegisterExtension final RpcTestKit v2 = RpcTestKit.of(Endpoints.v2(bank));
  @RegisterExtension final RpcTestKit tools = RpcTestKit.of(Endpoints.tools(bank));

  private RpcTestClient v2With(String token) {
    return v2.withHeader("Authorization", "Bearer " + token);
  }

  @Test
  void errorsArriveAsTheirClasses() {
    AccountsClient accounts = new AccountsClient(v1);

    assertThatExceptionOfType(NotEnoughMoney.class)
        .isThrownBy(() -> accounts.withdraw("a-2", 301))
        .satisfies(e -> assertThat(e.data()).isEqualTo(new NotEnoughMoney.Data(300, 301)));
    assertThatExceptionOfType(NoSuchAccount.class).isThrownBy(() -> accounts.withdraw("a-3", 1));
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(() -> accounts.withdraw(" ", -1))
        .satisfies(
            e ->
                assertThat(e.data().path("fields").propertyNames())
                    .containsExactly("accountId", "amount"));
  }

  @Test
  void historyComesInPages() throws NotEnoughMoney {
    AccountsClient accounts = new AccountsClient(v1);
    accounts.withdraw("a-2", 1);
    accounts.withdraw("a-2", 2);

    Page<Transfer> first = accounts.history("a-2", 2, 0).join();
    Page<Transfer> last = accounts.history("a-2", 2, first.next().orElseThrow()).join();

    assertThat(first.items()).map(Transfer::cents).containsExactly(300L, -1L);
    assertThat(last.items()).map(Transfer::cents).containsExactly(-2L);
    assertThat(last.next()).isEmpty();
  }

  @Test
  void version2WantsATokenAndOnlyAdminsExport() {
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(() -> new AccountsClient(v2).find("a-1"));
    assertThatExceptionOfType(RpcException.class)
        .isThrownBy(
            () -> new AccountsClient(v2With(Endpoints.CUSTOMER_TOKEN)).export("a-1").toList());

    assertThat(v2.errors())
        .map(RpcTestKit.ErrorResponse::code)
        .containsExactly(RpcException.UNAUTHENTICATED, RpcException.FORBIDDEN);
    assertThat(new AccountsClient(v2With(Endpoints.ADMIN_TOKEN)).export("a-1")).hasSize(1);
  }

  @Test
  void onlyAnAdminsModelIsShownTheExport() {
    JsonNode none = JsonNodeFactory.instance.objectNode();
    RpcTestClient admin = tools.withHeader("Authorization", "Bearer " + Endpoints.ADMIN_TOKEN);

    assertThat(tools.call("tools/list", none).join().path("tools"))
        .map(tool -> tool.path("name").asString())
        .containsExactly("account.withdraw", "account.history", "legacy_find", "account.touch");
    assertThat(admin.call("tools/list", none).join().at("/tools/4/name").asString())
        .isEqualTo("account.export");
  }

  @Test
  void aPaymentNeedsTheCustomersYes() throws Exception {
    RpcEndpoint thrifty =
        RpcEndpoint.builder().add(new PromptsDispatcher("Pay 10 cents?"::equals)).build();

    try (RpcChannel connection = v2With(Endpoints.CUSTOMER_TOKEN).connect(thrifty)) {
      PaymentsClient payments = new PaymentsClient(connection);

      assertThatExceptionOfType(NotConfirmed.class).isThrownBy(() -> payments.pay("a-2", 99));
      assertThat(payments.pay("a-2", 10)).isEqualTo(new Balance(290));
    }
  }
}
