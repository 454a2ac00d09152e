package io.stubwright.examples.server;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.Rule;
import io.stubwright.examples.api.AccountsDispatcher;
import io.stubwright.examples.api.PaymentsDispatcher;
import io.stubwright.examples.api.PricesOpenRpc;
import io.stubwright.examples.api.PromptsOpenRpc;
import io.stubwright.mcp.RpcMcp;
import java.util.Map;

/** Two versions of the API over one bank, each with its own access rules. */
public final class Endpoints {
  /** A real bank would verify tokens that somebody else has issued. */
  public static final String ADMIN_TOKEN = "demo-admin";

  public static final String CUSTOMER_TOKEN = "demo-customer";

  private static final RpcAuthenticator TOKENS =
      RpcAuthenticator.bearer(
          Map.of(
              ADMIN_TOKEN, RpcPrincipal.of("admin").with("admin", true),
              CUSTOMER_TOKEN, RpcPrincipal.of("customer")));

  private Endpoints() {}

  /** Accounts, open to anonymous callers apart from what admins alone may do. */
  public static RpcEndpoint v1(Bank bank) {
    return RpcEndpoint.builder()
        .info("Example bank", "1.0.0")
        .add(new AccountsDispatcher(bank))
        .authenticator(TOKENS.orAnonymous())
        .rule("admin", Rule.is("admin"))
        .build();
  }

  /** The accounts as tools for a language model, with the rules of version 1. */
  public static RpcEndpoint tools(Bank bank) {
    return RpcMcp.builder(v1(bank))
        .tools("account.*", "legacy_find")
        .instructions("The accounts are a-1 and a-2. All amounts are in cents.")
        .build();
  }

  /** Adds payments and prices, and wants a token for everything. */
  public static RpcEndpoint v2(Bank bank) {
    return v1(bank).toBuilder()
        .info("Example bank", "2.0.0")
        .add(new PaymentsDispatcher(bank))
        .sends(PromptsOpenRpc.document())
        .publishes(PricesOpenRpc.document(), "tech.*")
        .authenticator(TOKENS)
        .subscriptions((session, pattern) -> session.principal().isPresent())
        .build();
  }
}
