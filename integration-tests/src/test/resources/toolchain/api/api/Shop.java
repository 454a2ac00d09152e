package api;

import io.stubwright.RpcDefault;
import io.stubwright.RpcService;
import jakarta.validation.constraints.Positive;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import models.Order;
import models.Shelf;
import models.SoldOut;
import org.jspecify.annotations.Nullable;

/** Sells things. */
@RpcService("shop")
public interface Shop extends Finder<@Nullable Order> {
  /**
   * Costs $5, "€4" or {@code a\b}.
   *
   * <p>Takes a while,
   *     and then some.
   *
   * @param order what to send – all of it
   * @throws SoldOut if there is none
   */
  Order place(Order order, @Nullable String coupon) throws SoldOut;

  CompletableFuture<List<@Nullable String>> adverts(@RpcDefault("3") @Positive int most);

  List<Shelf> shelves(@RpcDefault("[\"top\", \"0x1f\", \"low\", [1, 2], [null]]") List<Shelf> shelves);
}
