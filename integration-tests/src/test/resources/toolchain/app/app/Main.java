package app;

import api.Shop;
import api.ShopClient;
import api.ShopDispatcher;
import api.ShopErrors;
import io.stubwright.RpcApi;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import models.Address;
import models.Hex;
import models.Order;
import models.Shelf;
import models.SoldOut;

@RpcApi(title = "Mall", version = "1", services = Shop.class)
public final class Main implements Supplier<String>, Shop {
  /** Nested, not public, and made of inherited methods. */
  @RpcService("outlet")
  interface Outlet extends Shop {}

  public Main() {}

  public static void main(String[] args) {
    System.out.print(new Main().get());
  }

  @Override
  public String get() {
    RpcEndpoint endpoint = RpcEndpoint.builder().add(new ShopDispatcher(this)).build();
    ShopClient shop = new ShopClient(RpcTransport.inProcess(endpoint));
    Order back = shop.async().place(order(1), null).join();
    RpcException refusal =
        (RpcException) shop.async().place(order(0), null).handle((ok, error) -> error).join();
    return String.join(
        " ",
        back.shipTo().getStreet(),
        new Hex().format(back.codes().get("a").get(0)),
        shop.adverts(1).join().toString(),
        shop.shelves(List.of(new Shelf.Code(31), new Shelf.Name("low"), new Shelf.Bin(2))).toString(),
        String.valueOf(ShopErrors.table().get(0).code()),
        refusal.data().get("fields").toString());
  }

  private static Order order(int qty) {
    List<Order.Line> lines = List.of(new Order.Line(qty, Order.Fit.MEDIUM));
    Address address = new Address("Größe", null);
    return new Order(address, lines, List.of(), Map.of("a", List.of(255L)), null, null);
  }

  @Override
  public Order place(Order order, String coupon) throws SoldOut {
    return order;
  }

  @Override
  public CompletableFuture<List<String>> adverts(int most) {
    return CompletableFuture.completedFuture(Collections.nCopies(most, null));
  }

  @Override
  public List<Shelf> shelves(List<Shelf> shelves) {
    return shelves;
  }

  @Override
  public Order find(long id) {
    return null;
  }
}
