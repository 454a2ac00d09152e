package io.stubwright.it.types;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stubwright.Models;
import io.stubwright.RpcConstant;
import io.stubwright.RpcInline;
import io.stubwright.RpcService;
import io.stubwright.RpcTuple;
import io.stubwright.RpcUntagged;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Unions with no tag, tuples and constants whose every value comes back equal, in each mode. */
interface Unions {
  @RpcService
  interface Strict extends Unions {}

  @RpcService(models = Models.JACKSON_2)
  interface Two extends Unions {}

  @RpcService(models = Models.JACKSON_3)
  interface Three extends Unions {}

  Syncing syncing(Syncing value);

  Span span(Span value);

  Block block(Block value);

  List<Change> changes(List<Change> value);

  Rename rename(Rename value);

  Action action(Action value);

  Topic topic(Topic value);

  Tree tree(Tree value);

  Map<String, Contents> contents(Map<String, Contents> value);

  Step step(Step value);

  OneOrMany<Change> oneOrMany(OneOrMany<Change> value);

  Either<Span, String> either(Either<Span, String> value);

  @RpcUntagged
  sealed interface Syncing {
    @RpcInline
    record No(boolean value) implements Syncing {}

    record Progress(long current, @JsonProperty(required = true) long highest) implements Syncing {}
  }

  @RpcTuple
  record Span(int from, int to) {}

  /** An enum, constants, and objects of one member each. */
  @RpcUntagged
  sealed interface Block {
    enum Tag implements Block {
      EARLIEST,
      PENDING
    }

    @RpcConstant("latest")
    record Latest() implements Block {}

    @RpcConstant("false")
    record Unknown() implements Block {}

    @RpcInline
    record Height(long value) implements Block {}

    record ByHash(@NotNull String hash) implements Block {}

    record BySpan(@NotNull Span span) implements Block {}
  }

  /** Objects that differ only in a constant, beside one that has none. */
  @RpcUntagged
  sealed interface Change {
    @RpcConstant(name = "kind", value = "create")
    record Create(String uri) implements Change {}

    @RpcConstant(name = "kind", value = "delete")
    @RpcConstant(name = "version", value = "2", required = false)
    record Delete(String uri) implements Change {}

    record Edit(String uri, List<Span> spans) implements Change {}
  }

  /** One arm has all the members of another. */
  @RpcUntagged
  sealed interface Rename {
    record Plain(int line) implements Rename {}

    record Named(int line, @JsonProperty(required = true) int column, @Nullable String placeholder)
        implements Rename {}
  }

  /** Only the type of a member differs. */
  @RpcUntagged
  sealed interface Action {
    record Builtin(String title, @NotNull Integer command) implements Action {}

    record Custom(String title, @Nullable Change command) implements Action {}
  }

  @RpcUntagged
  sealed interface Topic {
    @RpcConstant("null")
    record Any() implements Topic {}

    @RpcInline
    record One(String value) implements Topic {}

    @RpcInline
    record Several(List<String> values) implements Topic {}
  }

  @RpcUntagged
  sealed interface Tree {
    @RpcInline
    record Leaf(int value) implements Tree {}

    @RpcInline
    record Row(List<Tree> cells) implements Tree {}

    @RpcInline
    record Table(Map<String, Tree> rows) implements Tree {}
  }

  /** Other unions as arms: nested, inline, and with a tag. */
  @RpcUntagged
  sealed interface Contents {
    sealed interface Text extends Contents {
      @RpcInline
      record Bare(String value) implements Text {}

      record Marked(String language, @NotNull String text) implements Text {}
    }

    @RpcInline
    record Status(Syncing value) implements Contents {}

    @RpcInline
    record Edited(Change value) implements Contents {}
  }

  /** Tuples that differ in length, or in a constant. */
  @RpcUntagged
  sealed interface Step {
    @RpcConstant("up")
    record Up() {}

    @RpcConstant("0")
    record Zero() {}

    @RpcTuple
    record Climb(@NotNull Up way, int height) implements Step {}

    @RpcTuple
    record Rest(int minutes, Zero height, @Nullable String place) implements Step {}

    @RpcTuple
    record Walk(int x, int y) implements Step {}
  }

  @RpcUntagged
  sealed interface OneOrMany<T> {
    @RpcInline
    record Single<T>(T value) implements OneOrMany<T> {}

    @RpcInline
    record Many<T>(List<T> values) implements OneOrMany<T> {}
  }

  @RpcUntagged
  sealed interface Either<L, R> {
    @RpcInline
    record Left<L, R>(L value) implements Either<L, R> {}

    @RpcInline
    record Right<L, R>(R value) implements Either<L, R> {}
  }
}
