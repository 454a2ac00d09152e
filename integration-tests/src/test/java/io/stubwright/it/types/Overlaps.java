package io.stubwright.it.types;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import io.stubwright.RpcCodec;
import io.stubwright.RpcConstant;
import io.stubwright.RpcDefault;
import io.stubwright.RpcInline;
import io.stubwright.RpcParams;
import io.stubwright.RpcSchema;
import io.stubwright.RpcService;
import io.stubwright.RpcTuple;
import io.stubwright.RpcUntagged;
import io.stubwright.spi.TextCodec;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Unions whose arms share values, so that it matters which arm takes one. */
@RpcService
interface Overlaps {
  BlockId blockId(BlockId value);

  Amount amount(Amount value);

  Found found(Found value);

  Options options(Options value);

  Loose loose(Loose value);

  Chain chain(Chain value);

  Pair pair(Pair value);

  Edits edits(Edits value);

  Batch batch(Batch value);

  Ledger ledger(Ledger value);

  Renamed renamed(Renamed value);

  Transaction transaction(Transaction value);

  Action action(Action value);

  Page<Noted> page(Page<Noted> value);

  Nest<Long> nest(Nest<Long> value);

  Open open(Open value);

  Unions.Change anyChange(@RpcParams Unions.Change value);

  Unions.Change delete(@RpcParams Unions.Change.Delete value);

  Unions.Block block(@RpcDefault("latest") Unions.Block value);

  Unions.Topic topic(@RpcDefault("null") Unions.Topic value);

  Unions.Change change(@RpcDefault("{\"kind\": \"delete\", \"uri\": \"a\"}") Unions.Change value);

  @RpcSchema("{\"type\": \"string\", \"pattern\": \"^0x(0|[1-9a-f][0-9a-f]{0,3})$\"}")
  final class Hex extends TextCodec<Long> {
    Hex() {
      super("must be a hexadecimal number");
    }

    @Override
    protected Long parse(String text) {
      if (!text.matches("0x(0|[1-9a-f][0-9a-f]{0,3})")) {
        throw new NumberFormatException(text);
      }
      return Long.decode(text);
    }

    @Override
    public String format(Long value) {
      return "0x" + Long.toHexString(value);
    }
  }

  @RpcUntagged(order = {BlockId.Height.class, BlockId.Hash.class})
  sealed interface BlockId {
    @RpcInline
    record Hash(@Pattern(regexp = "0x[0-9a-f]{8}") String value) implements BlockId {}

    @RpcInline
    record Height(@RpcCodec(Hex.class) long value) implements BlockId {}

    @RpcInline
    record Named(Unions.Block.Tag value) implements BlockId {}
  }

  @RpcUntagged(order = Amount.Small.class)
  sealed interface Amount {
    @RpcInline
    record Small(int value) implements Amount {}

    @RpcInline
    record Large(long value) implements Amount {}

    @RpcInline
    record Fraction(double value) implements Amount {}
  }

  record Location(String uri, @Min(0) int line) {}

  record Link(String targetUri, @JsonAlias("at") int targetLine) {}

  @RpcUntagged(order = {Found.Locations.class, Found.Links.class})
  sealed interface Found {
    @RpcInline
    record One(Location value) implements Found {}

    @RpcInline
    record Locations(List<Location> values) implements Found {}

    @RpcInline
    record Links(@Size(max = 2) List<Link> values) implements Found {}
  }

  @RpcUntagged(order = {Options.Basic.class, Options.Advanced.class})
  sealed interface Options {
    record Basic(@Nullable Boolean progress) implements Options {}

    record Advanced(@Nullable String selector) implements Options {}

    record Filtered(@Nullable String selector, @Nullable String scheme) implements Options {}
  }

  /** A tagged union, a class and a map, before an arm that takes anything. */
  @RpcUntagged
  sealed interface Loose {
    sealed interface Pet {
      record Cat(String name) implements Pet {}

      record Dog(String name) implements Pet {}
    }

    @RpcInline
    record Animal(Pet value) implements Loose {}

    record Count(int count) implements Loose {}

    @RpcInline
    record Flags(Map<String, Boolean> values) implements Loose {}

    @RpcInline
    record Other(JsonNode value) implements Loose {}
  }

  /** What tells the arms apart may come after all the rest. */
  @RpcUntagged
  sealed interface Chain {
    @RpcConstant(name = "op", value = "not")
    record Not(@Nullable Chain next) implements Chain {}

    @RpcConstant(name = "op", value = "all")
    record All(List<Chain> next) implements Chain {}

    record Counted(@Nullable Chain next, int count) implements Chain {}

    @RpcTuple
    record Labelled(Chain next, String label) implements Chain {}

    @RpcTuple
    record Weighted(Chain next, int weight) implements Chain {}
  }

  record Edit(String text) {}

  record Noted(String text, long note) {}

  @RpcUntagged(order = {Edits.Plain.class, Edits.WithNotes.class})
  sealed interface Edits {
    @RpcInline
    record Plain(List<Edit> values) implements Edits {}

    @RpcInline
    record WithNotes(List<Noted> values) implements Edits {}
  }

  @RpcUntagged
  sealed interface Renamed {
    record Count(@Nullable Integer was) implements Renamed {}

    record Text(@JsonAlias("was") String now) implements Renamed {}
  }

  @RpcUntagged
  sealed interface Transaction {
    record Legacy(int price) implements Transaction {}

    @RpcConstant(name = "type", value = "0x2")
    record Capped(int cap) implements Transaction {}
  }

  @RpcUntagged
  sealed interface Action {
    record Bare(String title) implements Action {}

    record Builtin(String title, int command) implements Action {}

    record Custom(String title, String command) implements Action {}
  }

  @RpcUntagged(order = Batch.Old.class)
  sealed interface Batch {
    @RpcInline
    record Old(List<Transaction.Legacy> values) implements Batch {}

    @RpcInline
    record New(List<Transaction.Capped> values) implements Batch {}
  }

  @RpcUntagged(order = Ledger.Plain.class)
  sealed interface Ledger {
    @RpcInline
    record Plain(Map<String, List<Edit>> values) implements Ledger {}

    @RpcInline
    record WithNotes(Map<String, List<Noted>> values) implements Ledger {}
  }

  record Page<T>(List<? extends Unions.Either<Edit, T>> items) {}

  @RpcUntagged
  sealed interface Nest<T> {
    @RpcTuple
    record Named<T>(Nest<T> next, String name) implements Nest<T> {}

    @RpcTuple
    record Held<T>(Nest<T> next, T value) implements Nest<T> {}

    @RpcConstant("end")
    record End<T>() implements Nest<T> {}
  }

  @RpcTuple
  record Pair(@Min(1) int first, @RpcDefault("7") int second) {}

  @RpcConstant(name = "jsonrpc", value = "\"2.0\"")
  final class Open {
    @JsonAnyGetter @JsonAnySetter public Map<String, Integer> rest = new LinkedHashMap<>();
  }
}
