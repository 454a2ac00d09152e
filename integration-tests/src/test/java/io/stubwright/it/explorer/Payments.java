package io.stubwright.it.explorer;

import io.stubwright.RpcExample;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Payments to others. */
@RpcService("payment")
public interface Payments {
  /** Pays by card or by bank transfer. */
  Payment send(Payment payment);

  /**
   * Pays from an account once the customer has confirmed.
   *
   * @param amount in cents
   * @return what became of it
   */
  String pay(@RpcExample("a-1") String accountId, @RpcExample("250") long amount);

  /** Pays an amount back. */
  @RpcRequires("admin")
  long refund(@RpcExample("9007199254740993") long cents);

  /**
   * Keeps a remark. Markup such as {@literal <img src=x onerror="document.title='run'">} stays
   * text, and so does <a href="javascript:alert(1)">this link</a>.
   */
  String remark(String text);

  /** One payment, and those that it is split into. */
  record Payment(Means means, LocalDate due, BigDecimal amount, List<Payment> parts) {}

  /** How it is paid. */
  sealed interface Means {}

  /** By card. */
  record Card(String number) implements Means {}

  /** By bank transfer. */
  record Iban(String iban, Optional<String> bic) implements Means {}
}
