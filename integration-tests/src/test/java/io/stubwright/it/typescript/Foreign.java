package io.stubwright.it.typescript;

import io.stubwright.ParamStructure;
import io.stubwright.RpcDefault;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the scripts call on peers that they play themselves, and serve to those. */
interface Foreign {
  record Item(
      @Nullable String note,
      @Nullable @RpcDefault("red") String colour,
      @Nullable List<Item> parts,
      @Nullable Map<String, @Nullable String> labels) {}

  @RpcService
  interface Named {
    Item put(Item item, @Nullable String reason);

    void touch();

    Stream<Integer> count(int to);

    @RpcNotification
    void note(String text);
  }

  @RpcService(paramStructure = ParamStructure.BY_POSITION)
  interface Positional {
    String balance(String account, @Nullable String block);

    int page(@RpcDefault("20") int size);

    String join(@Nullable String separator, String... words);
  }
}
