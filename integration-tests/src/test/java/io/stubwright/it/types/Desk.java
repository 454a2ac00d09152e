package io.stubwright.it.types;

import io.stubwright.ParamStructure;
import io.stubwright.RpcCookie;
import io.stubwright.RpcDefault;
import io.stubwright.RpcError;
import io.stubwright.RpcExample;
import io.stubwright.RpcHeader;
import io.stubwright.RpcMethod;
import io.stubwright.RpcNotification;
import io.stubwright.RpcParam;
import io.stubwright.RpcParams;
import io.stubwright.RpcReadOnly;
import io.stubwright.RpcService;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every kind of method, parameter and error. */
@RpcService(value = "desk", errors = Desk.Closed.class)
interface Desk {
  String defaults(
      @RpcDefault("42") @Nullable String text,
      @RpcExample("1") @RpcParam("the_id") int id,
      @RpcDefault("PT5S") Duration wait,
      @RpcDefault("[\"RED\"]") List<Shapes.Color> colors);

  @RpcMethod("textDocument/hover")
  @RpcReadOnly
  Position hover(@RpcParams Position position);

  String who(@RpcHeader("X-Level") @Min(1) int level, @RpcCookie("sid") Optional<UUID> session);

  @RpcExample("3")
  CompletionStage<Integer> fail(@RpcExample("0") int kind) throws Refused, Overdrawn;

  void failNow(int kind) throws Refused, Overdrawn;

  Stream<Integer> count(int to);

  @RpcNotification
  void ring();

  record Position(String uri, @RpcDefault("1") int line) {}

  /** The same service for servers that take only positions. */
  @RpcService(value = "desk", paramStructure = ParamStructure.BY_POSITION)
  interface Positional {
    String defaults(Optional<String> text, int id);
  }

  @RpcError(code = -32050, message = "Closed")
  final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @RpcError(code = 1, message = "Refused")
  class Refused extends Exception {
    private static final long serialVersionUID = 1;

    Refused(String message) {
      super(message);
    }
  }

  @RpcError(code = 2, message = "Overdrawn")
  final class Overdrawn extends Refused {
    private static final long serialVersionUID = 1;

    record Data(long by) {}

    private final long by;

    Overdrawn(String message, Data data) {
      super(message);
      this.by = data.by();
    }

    Data data() {
      return new Data(by);
    }
  }
}
