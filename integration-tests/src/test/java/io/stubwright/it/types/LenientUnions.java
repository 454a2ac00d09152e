package io.stubwright.it.types;

import io.stubwright.Models;
import io.stubwright.RpcInline;
import io.stubwright.RpcService;
import io.stubwright.RpcUntagged;
import jakarta.validation.constraints.NotNull;
import java.util.List;

/** Unions under Jackson's rules, where members are optional and a double may be a string. */
interface LenientUnions {
  @RpcService(models = Models.JACKSON_2)
  interface Two extends LenientUnions {}

  @RpcService(models = Models.JACKSON_3)
  interface Three extends LenientUnions {}

  Offer offer(Offer value);

  Offers offers(Offers value);

  Cell cell(Cell value);

  Limit limit(Limit value);

  @RpcUntagged(order = {Offer.Label.class, Offer.Command.class})
  sealed interface Offer {
    record Label(String title) implements Offer {}

    record Command(String title, String command) implements Offer {}

    record CodeAction(String title, String edit, String kind, List<String> command)
        implements Offer {}
  }

  @RpcUntagged(order = {Offers.Labels.class, Offers.Commands.class})
  sealed interface Offers {
    @RpcInline
    record Labels(List<Offer.Label> values) implements Offers {}

    @RpcInline
    record Commands(List<Offer.Command> values) implements Offers {}

    @RpcInline
    record Actions(List<Offer.CodeAction> values) implements Offers {}
  }

  @RpcUntagged(order = Cell.Numbers.class)
  sealed interface Cell {
    @RpcInline
    record Real(double value) implements Cell {}

    @RpcInline
    record Text(String value) implements Cell {}

    @RpcInline
    record Numbers(List<Double> values) implements Cell {}

    @RpcInline
    record Texts(List<String> values) implements Cell {}

    record Measured(@NotNull Double of) implements Cell {}

    record Named(@NotNull String of) implements Cell {}
  }

  @RpcUntagged
  sealed interface Limit {
    @RpcInline
    record At(double value) implements Limit {}

    @RpcInline
    record On(boolean value) implements Limit {}
  }
}
