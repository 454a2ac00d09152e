package bank;

import io.stubwright.RpcContext;
import io.stubwright.spring.RpcController;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

@RpcController({"/rpc", "/web/rpc"})
class Bank implements Accounts {
  private final JdbcClient jdbc;
  private final TransactionTemplate transactions;

  Bank(JdbcClient jdbc, TransactionTemplate transactions) {
    this.jdbc = jdbc;
    this.transactions = transactions;
  }

  @Override
  public long balance(String id) {
    return jdbc.sql("select balance from account where id = ?")
        .param(id)
        .query(Long.class)
        .single();
  }

  @Override
  @Transactional(rollbackFor = NotEnoughMoney.class)
  public void withdraw(String id, long amount) throws NotEnoughMoney {
    jdbc.sql("update account set balance = balance - ? where id = ?").params(amount, id).update();
    if (balance(id) < 0) {
      throw new NotEnoughMoney("The balance is too low");
    }
  }

  @Override
  @Transactional
  public void withdrawCarelessly(String id, long amount) throws NotEnoughMoney {
    withdraw(id, amount);
  }

  @Override
  public Stream<String> ids() {
    return Stream.iterate(idsAfter(""), page -> !page.isEmpty(), this::nextPage)
        .flatMap(List::stream);
  }

  private List<String> nextPage(List<String> page) {
    return idsAfter(page.get(page.size() - 1));
  }

  private List<String> idsAfter(String last) {
    String sql = "select id from account where id > ? order by id limit 100";
    return transactions.execute(status -> jdbc.sql(sql).param(last).query(String.class).list());
  }

  @Override
  @Transactional(readOnly = true)
  public Stream<String> idsCarelessly() {
    return jdbc.sql("select id from account").query(String.class).stream();
  }

  @Override
  @PreAuthorize("hasRole('ADMIN')")
  public String audit() {
    return "audited by " + RpcContext.current().principal().orElseThrow().getName();
  }
}
