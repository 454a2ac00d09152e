package store;

import io.stubwright.*;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.Stream;
import store.Models.*;

/** Every kind of method, parameter and error that the release supports. */
@RpcService(value = "store", errors = Store.Closed.class)
public interface Store {
  Numbers numbers(Numbers value);

  Texts texts(Texts value);

  Times times(Times value);

  Containers containers(Containers value);

  FreeForm freeForm(FreeForm value);

  Order order(Order value);

  Form form(Form value);

  String defaults(
      @RpcParam("the_id") @RpcExample("1") int id,
      @RpcDefault("PT5S") Duration wait,
      @RpcDefault("[\"s\"]") List<Size> sizes,
      Optional<String> note);

  @RpcMethod("shelf/span")
  @RpcReadOnly(maxAge = "30s")
  int width(@RpcParams Range range);

  String who(@RpcHeader("X-Level") @Min(1) int level, @RpcCookie("sid") Optional<String> session);

  @RpcRequires("owner")
  void empty();

  @RpcRateLimit(limit = 1, per = "1h")
  void once();

  int buy(int count) throws SoldOut;

  CompletableFuture<Integer> buyLater(int count) throws SoldOut;

  /** Never completes. */
  CompletableFuture<String> never();

  /** Returns once a call of {@link #never} has begun. */
  void awaitBegun();

  /** Returns once a call of {@link #never} has been cancelled. */
  void awaitCancelled();

  /** Counts from 0, and fails at 1,000. */
  Stream<Integer> count(int to) throws SoldOut;

  Flow.Publisher<String> letters(String word);

  @RpcNotification
  void note(String text);

  String nextNote();

  /** Asks the caller. */
  String callBack(String question);

  void publish(String topic, Sku sku);

  @RpcService(value = "sum_", paramStructure = ParamStructure.BY_POSITION)
  interface Sums {
    int subtract(int from, int amount, Optional<Integer> more);
  }

  /** What a client serves. */
  @RpcService("shopper")
  interface Shopper {
    String ask(String question);

    @RpcNotification
    void arrived(Sku sku);
  }

  @RpcApi(title = "Store", version = "1", services = {Store.class, Sums.class})
  interface Api {}

  @RpcError(code = -32050, message = "Closed")
  final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @RpcError(code = 7, message = "Sold out")
  final class SoldOut extends Exception {
    private static final long serialVersionUID = 1;

    public record Data(int missing) {}

    private final int missing;

    public SoldOut(Data data) {
      missing = data.missing();
    }

    public Data data() {
      return new Data(missing);
    }
  }
}
