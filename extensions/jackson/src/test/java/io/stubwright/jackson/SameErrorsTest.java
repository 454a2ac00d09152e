package io.stubwright.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.stubwright.Models;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.lang.reflect.Proxy;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Twins, of which generated code binds one and Jackson the other, fail alike. */
@ParameterizedClass(name = "Jackson {0}")
@ValueSource(ints = {2, 3})
class SameErrorsTest {
  static void fail(String how) {
    switch (how) {
      case "argument" -> throw new IllegalArgumentException("must be nicer");
      case "time" -> throw new DateTimeException("must be earlier");
      case "null" -> throw new NullPointerException("secret");
      case "state" -> throw new IllegalStateException("lacks a part");
      case "unsupported" -> throw new UnsupportedOperationException("secret");
      default -> {}
    }
  }

  static class Made {
    public void setHow(String how) {
      fail(how);
    }
  }

  static final class HandedMade extends Made {
    @JsonCreator
    private HandedMade() {}
  }

  @com.fasterxml.jackson.databind.annotation.JsonDeserialize(builder = Builder.class)
  @tools.jackson.databind.annotation.JsonDeserialize(builder = Builder.class)
  static class Built {}

  static final class Builder {
    private String how = "";

    public Builder withHow(String how) {
      this.how = how;
      return this;
    }

    public Built build() {
      fail(how);
      return new Built();
    }
  }

  static final class HandedBuilt {
    public Built built;

    @JsonCreator
    private HandedBuilt() {}
  }

  record Line(@Positive int count) {}

  static class Bill {
    @NotNull public String owner = "a";
    public List<@NotNull Line> lines = List.of();

    @Max(9)
    public int getTotal() {
      return lines.stream().mapToInt(line -> line == null ? 0 : line.count()).sum();
    }

    @AssertTrue
    boolean isOnlyForArguments() {
      return !"unchecked".equals(owner);
    }

    void spoil(String flaw) {
      switch (flaw) {
        case "owner" -> owner = null;
        case "line" -> lines = List.of(new Line(1), new Line(0));
        case "hole" -> lines = Arrays.asList((Line) null);
        case "total" -> lines = List.of(new Line(10));
        default -> owner = flaw;
      }
    }
  }

  static final class HandedBill extends Bill {
    @JsonCreator
    private HandedBill() {}
  }

  interface Twins {
    Made made(Made v);

    HandedMade handedMade(HandedMade v);

    Built built(Built v);

    HandedBuilt handedBuilt(HandedBuilt v);
  }

  interface Bills {
    List<Bill> bills(String flaw);

    List<HandedBill> handedBills(String flaw);

    String owner(HandedBill v);
  }

  @RpcService(models = Models.JACKSON_2, fallback = Jackson2Fallback.class)
  interface Two extends Twins, Bills {}

  @RpcService(models = Models.JACKSON_3, fallback = Jackson3Fallback.class)
  interface Three extends Twins, Bills {}

  private final List<String> failures = new ArrayList<>();
  private final RpcEndpoint endpoint;
  private final Bills client;

  SameErrorsTest(int version) {
    Object service =
        Proxy.newProxyInstance(
            Two.class.getClassLoader(),
            new Class<?>[] {Two.class, Three.class},
            (self, method, given) -> {
              if (!(given[0] instanceof String flaw)) {
                return given[0];
              }
              Bill bill = method.getName().equals("bills") ? new Bill() : new HandedBill();
              bill.spoil(flaw);
              return List.of(bill);
            });
    endpoint =
        RpcEndpoint.builder()
            .add(
                version == 2
                    ? new SameErrorsTest_TwoDispatcher((Two) service)
                    : new SameErrorsTest_ThreeDispatcher((Three) service))
            .observer(call -> outcome -> failures.add(String.valueOf(outcome.unexpected())))
            .build();
    RpcTransport transport = RpcTransport.inProcess(endpoint);
    client =
        version == 2
            ? new SameErrorsTest_TwoClient(transport)
            : new SameErrorsTest_ThreeClient(transport);
  }

  @ParameterizedTest
  @CsvSource({
    "argument, must be nicer, must be nicer",
    "time, must be earlier, must be earlier",
    "null, is not valid, is not valid",
    "state, -32603, lacks a part",
    "unsupported, -32603, -32603"
  })
  void whatTheModelThrowsGivesTheSameError(String how, String ofSetter, String ofBuild) {
    String json = "{'how':'" + how + "'}";
    assertThat(List.of(outcome("made", json), outcome("handedMade", json))).containsOnly(ofSetter);
    assertThat(List.of(outcome("built", json), outcome("handedBuilt", "{'built':" + json + "}")))
        .containsOnly(ofBuild);
  }

  @ParameterizedTest
  @CsvSource({
    "owner, [0].owner must not be null",
    "line, [0].lines[1].count must be greater than 0",
    "hole, [0].lines[0] must not be null",
    "total, [0].total must be at most 9"
  })
  void aResultThatBreaksAConstraintIsNotSent(String flaw, String violation) {
    assertThat(outcome("bills", "'" + flaw + "'")).isEqualTo("-32603");
    assertThat(outcome("handedBills", "'" + flaw + "'")).isEqualTo("-32603");
    assertThat(failures).hasSize(2).allSatisfy(failure -> assertThat(failure).contains(violation));
  }

  @Test
  void aSoundResultIsSent() {
    assertThat((Object) Echo.call(endpoint, "handedBills", "'unchecked'"))
        .isEqualTo(Echo.call(endpoint, "bills", "'unchecked'"))
        .isEqualTo(Echo.json("[{'owner':'unchecked','lines':[],'total':0}]"));
  }

  @Test
  void aClientLeavesItsArgumentsForTheServerToJudge() {
    HandedBill bill = new HandedBill();
    bill.spoil("line");
    assertThatThrownBy(() -> client.owner(bill))
        .isInstanceOf(RpcException.class)
        .hasMessageContaining("v.lines[1].count must be greater than 0");
  }

  /** The one fault's message, or the code of another error. */
  private String outcome(String method, String argument) {
    JsonNode reply = Echo.call(endpoint, method, argument);
    return reply.isObject() ? reply.values().iterator().next().get(0).asString() : reply.toString();
  }
}
