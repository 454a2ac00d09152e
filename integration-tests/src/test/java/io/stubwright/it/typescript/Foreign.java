package io.stubwright.it.typescript;

import io.stubwright.ParamStructure;
import io.stubwright.RpcDefault;
import io.stubwright.RpcMethod;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import io.stubwright.RpcSubscription;
import io.stubwright.it.contract.NotEnoughMoney;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openapitools.jackson.nullable.JsonNullable;

/** What the scripts call on peers that they play themselves, and serve to those. */
interface Foreign {
  record Item(
      @Nullable String note,
      @Nullable @RpcDefault("red") String colour,
      JsonNullable<@Nullable String> owner,
      @Nullable List<Item> parts,
      @Nullable Map<String, @Nullable String> labels) {}

  @RpcService
  interface Named {
    Item put(Item item, @Nullable String reason);

    void touch();

    Stream<Integer> count(int to);

    @RpcNotification
    void note(String text);

    @RpcMethod("$/progress")
    @RpcNotification
    void progress(int token, String value);
  }

  @RpcService(paramStructure = ParamStructure.BY_POSITION)
  interface Positional {
    String balance(String account, @Nullable String block);

    int page(@RpcDefault("20") int size);

    String join(@Nullable String separator, String... words);
  }

  @RpcService
  interface Feeds {
    @RpcMethod("subscribe")
    @RpcSubscription(kind = "ticks", notification = "item", unsubscribe = "unsubscribe")
    Stream<Integer> ticks(int from, @Nullable Integer to);

    @RpcSubscription(notification = "word", unsubscribe = "stopWords")
    Flow.Publisher<String> words() throws NotEnoughMoney;

    @RpcSubscription(notification = "up", unsubscribe = "stopUp")
    Stream<Integer> up();

    @RpcSubscription(notification = "stopDown", unsubscribe = "stopDown")
    Stream<Integer> down();
  }
}
