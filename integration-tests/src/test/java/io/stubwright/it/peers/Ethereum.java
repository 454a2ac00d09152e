package io.stubwright.it.peers;

import io.stubwright.ParamStructure;
import io.stubwright.RpcError;
import io.stubwright.RpcInline;
import io.stubwright.RpcMethod;
import io.stubwright.RpcSchema;
import io.stubwright.RpcService;
import io.stubwright.RpcSubscription;
import io.stubwright.RpcUntagged;
import io.stubwright.spi.TextCodec;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of Ethereum's API, which real nodes serve to us and we serve to a real client. */
@RpcService(
    value = "eth_",
    paramStructure = ParamStructure.BY_POSITION,
    codecs = Ethereum.Hex.class)
interface Ethereum {
  @RpcSchema("{\"type\": \"string\"}")
  final class Hex extends TextCodec<BigInteger> {
    public Hex() {
      super("must be a hex quantity");
    }

    @Override
    protected BigInteger parse(String text) {
      if (!text.startsWith("0x")) {
        throw new IllegalArgumentException();
      }
      return new BigInteger(text.substring(2), 16);
    }

    @Override
    public String format(BigInteger value) {
      return "0x" + value.toString(16);
    }
  }

  /** Its data is what the contract gave back. */
  @RpcError(code = 3, message = "execution reverted")
  final class Reverted extends Exception {
    private static final long serialVersionUID = 1L;

    private final String data;

    Reverted(String data) {
      this.data = data;
    }

    public String data() {
      return data;
    }
  }

  record Transfer(String from, String to, BigInteger value) {}

  record Call(String data) {}

  @RpcUntagged
  sealed interface Transaction {
    @RpcInline
    record Hash(String value) implements Transaction {}

    record Full(String hash, BigInteger value) implements Transaction {}
  }

  @RpcUntagged
  sealed interface Syncing {
    @RpcInline
    record No(boolean value) implements Syncing {}

    record Progress(BigInteger currentBlock, BigInteger highestBlock) implements Syncing {}
  }

  record Header(BigInteger number, String hash) {}

  record Block(BigInteger number, String hash, List<Transaction> transactions) {}

  record Filter(String address) {}

  record Log(String address, List<String> topics, String data) {}

  BigInteger chainId();

  Syncing syncing();

  List<String> accounts();

  BigInteger getBalance(String address, @Nullable String block);

  Optional<Block> getBlockByNumber(BigInteger number, boolean full);

  String sendTransaction(Transfer transfer);

  String call(Call call, String block) throws Reverted;

  @RpcMethod("net_peerCount")
  BigInteger peerCount();

  @RpcMethod("eth_subscribe")
  @RpcSubscription(
      kind = "newHeads",
      notification = "eth_subscription",
      unsubscribe = "eth_unsubscribe")
  Flow.Publisher<Header> newHeads();

  @RpcMethod("eth_subscribe")
  @RpcSubscription(
      kind = "logs",
      notification = "eth_subscription",
      unsubscribe = "eth_unsubscribe")
  Stream<Log> logs(Filter filter);
}
