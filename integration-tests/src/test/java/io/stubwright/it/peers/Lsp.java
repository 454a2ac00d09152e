package io.stubwright.it.peers;

import io.stubwright.RpcConstant;
import io.stubwright.RpcInline;
import io.stubwright.RpcMethod;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import io.stubwright.RpcUntagged;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The parts of the Language Server Protocol that both of its peers use. */
interface Lsp {
  record Position(int line, int character) {}

  record Range(Position start, Position end) {}

  /** One location, or a list of them. */
  @RpcUntagged
  sealed interface Definition {}

  record Location(URI uri, Range range) implements Definition {}

  @RpcInline
  record Locations(List<Location> value) implements Definition {}

  @RpcUntagged
  sealed interface Token {
    @RpcInline
    record Text(String value) implements Token {}

    @RpcInline
    record Numeric(int value) implements Token {}
  }

  @RpcUntagged
  sealed interface WorkDone {}

  @RpcConstant(name = "kind", value = "begin")
  record Begin(String title) implements WorkDone {}

  @RpcConstant(name = "kind", value = "report")
  record Report(@Nullable Integer percentage) implements WorkDone {}

  @RpcConstant(name = "kind", value = "end")
  record End() implements WorkDone {}

  @RpcService
  interface Progress {
    @RpcMethod("$/progress")
    @RpcNotification
    void progress(Token token, WorkDone value);
  }

  /** Keeps the progress that it is told of. */
  final class ProgressLog implements Progress {
    private record Entry(Token token, WorkDone value) {}

    private final List<Entry> entries = new CopyOnWriteArrayList<>();

    @Override
    public void progress(Token token, WorkDone value) {
      entries.add(new Entry(token, value));
    }

    List<WorkDone> of(Token token) {
      return entries.stream().filter(entry -> entry.token.equals(token)).map(Entry::value).toList();
    }
  }
}
