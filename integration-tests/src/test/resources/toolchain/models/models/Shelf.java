package models;

import io.stubwright.RpcCodec;
import io.stubwright.RpcConstant;
import io.stubwright.RpcInline;
import io.stubwright.RpcTuple;
import io.stubwright.RpcUntagged;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

@RpcUntagged(order = {Shelf.Code.class, Shelf.Name.class})
public sealed interface Shelf {
  @RpcInline
  record Name(@Size(max = 9) String value) implements Shelf {}

  @RpcInline
  record Code(@RpcCodec(Hex.class) long value) implements Shelf {}

  @RpcConstant("top")
  record Top() implements Shelf {}

  @RpcTuple
  record Place(@Min(1) int aisle, int row) implements Shelf {}

  @RpcInline
  record Labels(@Size(min = 1) List<@Nullable String> values) implements Shelf {}

  @RpcConstant(name = "kind", value = "bin")
  @RpcConstant(name = "open", value = "true", required = false)
  record Bin(int number) implements Shelf {}
}
