package io.stubwright.it.mcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stubwright.Models;
import io.stubwright.ParamStructure;
import io.stubwright.RpcDefault;
import io.stubwright.RpcError;
import io.stubwright.RpcHeader;
import io.stubwright.RpcMethod;
import io.stubwright.RpcNotification;
import io.stubwright.RpcParams;
import io.stubwright.RpcRateLimit;
import io.stubwright.RpcReadOnly;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import io.stubwright.RpcSubscription;
import io.stubwright.RpcTuple;
import io.stubwright.mcp.McpContent;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A method of every kind that can be a tool, or cannot. */
@RpcService("store")
interface Store {
  record Line(@NotBlank String sku, @RpcDefault("1") @Positive int quantity) {}

  record Order(List<Line> lines, @Nullable String note, @Email String contact) {}

  record Shelf(String name, List<Shelf> below) {}

  @RpcTuple
  record Span(int from, int to) {}

  /** Looks like a block of content, and is none. */
  record Text(String type, String text) {}

  @RpcError(code = 7001, message = "Sold out")
  final class SoldOut extends Exception {
    private static final long serialVersionUID = 1L;

    record Data(int left) implements Serializable {}

    private final Data data;

    SoldOut(Data data) {
      this.data = data;
    }

    public Data data() {
      return data;
    }
  }

  /**
   * Places an order. It ships today.
   *
   * @param lines what to send
   * @return the order as it was taken
   * @throws SoldOut if too few are left; order fewer
   */
  Order place(List<Line> lines, @Nullable String note) throws SoldOut;

  @RpcReadOnly
  Optional<Line> find(String sku);

  Shelf shelve(@RpcParams Shelf shelf);

  Span span();

  Text text();

  Stream<Integer> count(int to);

  CompletableFuture<Void> restock();

  @RpcNotification
  void touch();

  String whoAmI(@RpcHeader("X-Tenant") String tenant);

  @RpcRequires("admin")
  int audit();

  @RpcRateLimit(limit = 1, per = "1h")
  int scarce();

  int crash();

  /** Reports progress, and never ends by itself. */
  CompletableFuture<Integer> hang();

  List<McpContent> show();

  McpContent.Image photo();

  Stream<McpContent> slides();

  Optional<McpContent> caption();

  @RpcSubscription(notification = "store.sold", unsubscribe = "store.unwatch")
  Stream<Line> watch();

  /** Names that are no legal names of tools, or are the protocol's own. */
  @RpcService(paramStructure = ParamStructure.BY_POSITION)
  interface Odd {
    String LONG_NAME =
        "odd_012345678901234567890123456789012345678901234567890123456789"
            + "0123456789012345678901234567890123456789012345678901234567890123456789";

    @RpcMethod("odd/sum")
    int slash(int first, int... rest);

    @RpcMethod("odd_sum")
    int underscore();

    @RpcMethod(LONG_NAME)
    int lengthy();

    @RpcMethod("ping")
    String ping();
  }

  @RpcService(value = "user", models = Models.JACKSON_3)
  interface Users {
    class User {
      public String name;

      @JsonProperty(access = JsonProperty.Access.READ_ONLY)
      public long id;

      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
      public String password;
    }

    User save(@RpcParams User user);

    McpContent avatar();
  }
}
