package io.stubwright.it.typescript;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stubwright.ParamStructure;
import io.stubwright.RpcApi;
import io.stubwright.RpcDefault;
import io.stubwright.RpcError;
import io.stubwright.RpcMethod;
import io.stubwright.RpcService;
import io.stubwright.it.contract.Conformance;
import io.stubwright.it.contract.Lab;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names and words that mean something in TypeScript: *&#47; throw 1; /* &#64;internal */
@RpcService(value = "awkward", paramStructure = ParamStructure.BY_POSITION)
interface Awkward {
  record Promise(
      @JsonProperty("__proto__") @Nullable String proto,
      @Nullable String constructor,
      @JsonProperty("a\"b`${c}") int quoted) {}

  record AwkwardClient(Map<String, Promise> members, Batch batch) {}

  enum Batch {
    ONE
  }

  interface Other {
    record Batch(int size) {}
  }

  @RpcError(code = 1, message = "\"; throw 1; //\n\u2028")
  class RpcTimeoutError extends Exception {
    private static final long serialVersionUID = 1L;
  }

  AwkwardClient then(AwkwardClient value);

  String constructor(
      @RpcDefault("7") int first, @Nullable String second, @RpcDefault("9") int last);

  @RpcMethod("awkward.deleteOne")
  void delete(Other.Batch batch) throws RpcTimeoutError;

  @RpcMethod("awkward.deleteAll")
  void delete();

  /** Two services that share an error, in one module. */
  @RpcApi(
      title = "Both",
      version = "1.0.0",
      services = {Lab.class, Conformance.class})
  interface Both {}

  final class Service implements Awkward {
    @Override
    public AwkwardClient then(AwkwardClient value) {
      return value;
    }

    @Override
    public String constructor(int first, String second, int last) {
      return first + " " + second + " " + last;
    }

    @Override
    public void delete(Other.Batch batch) throws RpcTimeoutError {
      throw new RpcTimeoutError();
    }

    @Override
    public void delete() {}
  }
}
