package io.stubwright.it.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.stubwright.ParamStructure;
import io.stubwright.RpcDefault;
import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcError;
import io.stubwright.RpcMethod;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import io.stubwright.RpcSubscription;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Methods whose wire form depends on the dialect, called by position. */
@RpcService(paramStructure = ParamStructure.BY_POSITION)
public interface Chain {
  Map<String, RpcDialect> PRESETS =
      Map.of(
          "STUBWRIGHT",
          RpcDialect.STUBWRIGHT,
          "PLAIN",
          RpcDialect.PLAIN,
          "LSP",
          RpcDialect.LSP,
          "MCP",
          RpcDialect.MCP,
          "ETHEREUM",
          RpcDialect.ETHEREUM,
          "JSON_RPC_1",
          RpcDialect.JSON_RPC_1);

  String balance(String address, @RpcDefault("\"latest\"") String block, @Nullable String note);

  String store(String key, JsonNode value);

  String join(@RpcDefault("\"-\"") String glue, String... words);

  int rows(int[]... rows);

  void touch();

  @RpcNotification
  void mined(int height, @Nullable String miner);

  /** The same, called by name. */
  @RpcService
  interface Editor {
    Item echo(Item item);

    String find(@Nullable String scope, String text, @Nullable String flags);

    Stream<Integer> count(int to);

    Stream<Item> items();

    void refuse() throws Refused;

    CompletableFuture<String> never();
  }

  @RpcService
  interface Feed {
    @RpcSubscription(kind = "logs", notification = "fed", unsubscribe = "unfeed")
    Stream<String> logs(String... topics);
  }

  @RpcService
  interface Window {
    @RpcNotification
    @RpcMethod("$/progress")
    void progress(JsonNode token, JsonNode value);
  }

  record Item(
      @Nullable String label,
      Optional<String> detail,
      @JsonInclude(JsonInclude.Include.NON_NULL) Optional<String> sort,
      @JsonProperty(required = true) @Nullable Integer process,
      @RpcDefault("5") @Nullable Integer size,
      Map<String, @Nullable String> extra) {
    public static final Item BARE =
        new Item(
            null,
            Optional.empty(),
            Optional.empty(),
            null,
            null,
            Collections.singletonMap("k", null));
  }

  @RpcError(code = 7, message = "Refused")
  final class Refused extends Exception {
    private static final long serialVersionUID = 1;

    public record Data(@Nullable String why) {}

    public Refused(Data data) {}

    public Data data() {
      return new Data(null);
    }
  }

  final class Service implements Chain, Editor {
    public final BlockingQueue<Integer> heights = new LinkedBlockingQueue<>();
    public final BlockingQueue<CompletableFuture<String>> begun = new LinkedBlockingQueue<>();

    public RpcEndpoint.Builder in(RpcDialect dialect) {
      return RpcEndpoint.builder()
          .add(new ChainDispatcher(this))
          .add(new Chain_EditorDispatcher(this))
          .dialect(dialect);
    }

    @Override
    public String balance(String address, String block, @Nullable String note) {
      return address + "@" + block + "," + note;
    }

    @Override
    public String store(String key, JsonNode value) {
      return key + "=" + value;
    }

    @Override
    public String join(String glue, String... words) {
      return words.length + ":" + String.join(glue, words);
    }

    @Override
    public int rows(int[]... rows) {
      return rows.length;
    }

    @Override
    public void touch() {}

    @Override
    public void mined(int height, @Nullable String miner) {
      heights.add(height);
    }

    @Override
    public Item echo(Item item) {
      return item;
    }

    @Override
    public String find(@Nullable String scope, String text, @Nullable String flags) {
      return scope + "," + text + "," + flags;
    }

    @Override
    public Stream<Integer> count(int to) {
      return IntStream.range(0, to).boxed();
    }

    @Override
    public Stream<Item> items() {
      return Stream.of(Item.BARE);
    }

    @Override
    public void refuse() throws Refused {
      throw new Refused(new Refused.Data(null));
    }

    @Override
    public CompletableFuture<String> never() {
      CompletableFuture<String> work = new CompletableFuture<>();
      begun.add(work);
      return work;
    }
  }
}
