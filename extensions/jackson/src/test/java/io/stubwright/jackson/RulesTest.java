package io.stubwright.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stubwright.Models;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcException;
import io.stubwright.RpcMixin;
import io.stubwright.RpcService;
import io.stubwright.RpcTransport;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The service's own rules hold inside a type that Jackson binds. */
class RulesTest {
  @JsonInclude(JsonInclude.Include.NON_ABSENT)
  static final class Basket {
    @NotNull @NotBlank public String owner;

    @Size(max = 2)
    public List<@NotNull Item> items;

    public Map<String, @Positive Integer> counts;
    public Optional<@NotBlank String> note;
    public Shop.Sealed<Item> sealed;
    public Payment payment;
    public String secret;

    @JsonCreator
    private Basket() {}

    @JsonIgnore
    @AssertTrue
    public boolean isPaidFor() {
      return !"thief".equals(owner);
    }
  }

  record Tag(@NotNull String text) {}

  static final class Log {
    @JsonProperty private List<String> lines = List.of();

    public List<String> getLines() {
      return lines;
    }
  }

  record Item(@Positive int count) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "by")
  @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
  interface Payment {}

  record Card(@Size(min = 4) String number) implements Payment {}

  @RpcMixin(Basket.class)
  abstract static class BasketRules {
    @JsonIgnore public String secret;
  }

  @RpcService(
      models = Models.JACKSON_3,
      fallback = Jackson3Fallback.class,
      mixins = BasketRules.class)
  interface Baskets {
    Basket echo(Basket v);

    Tag tag(Tag v);

    Map<String, Object> any(Map<String, Object> v);

    Log log(Log v);
  }

  private final RpcEndpoint endpoint =
      RpcEndpoint.builder().add(new RulesTest_BasketsDispatcher(Echo.of(Baskets.class))).build();

  @Test
  void aClientLeavesANullForTheServerToJudge() {
    Baskets client = new RulesTest_BasketsClient(RpcTransport.inProcess(endpoint));

    assertThatThrownBy(() -> client.tag(new Tag(null)))
        .isInstanceOf(RpcException.class)
        .hasMessageContaining("v.text must not be null");
  }

  @Test
  void jacksonWritesTheUsersObjectsInsideAnObject() {
    Baskets client = new RulesTest_BasketsClient(RpcTransport.inProcess(endpoint));

    assertThat(client.any(Map.of("a", List.of(new Item(1)))))
        .isEqualTo(Map.of("a", List.of(Map.of("count", 1))));
  }

  @Test
  void jacksonSetsAFieldWhoseCollectionIsImmutable() {
    assertThat((Object) Echo.call(endpoint, "log", "{'lines':['a']}"))
        .isEqualTo(Echo.json("{'lines':['a']}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'owner':'a','secret':'s','items':[{'count':1}]} | {'owner':'a','items':[{'count':1}]}
          {} | {'v.owner':['must not be null']}
          {'owner':' ','note':''} | {'v.owner':['must not be blank'],'v.note':['must not be blank']}
          {'owner':'thief'} | {'v.paidFor':['must be true']}
          {'owner':'a','items':[null,{'count':0},{'count':1}]} | {'v.items':['must have a size of at most 2'],'v.items[0]':['must not be null'],'v.items[1].count':['must be greater than 0']}
          {'owner':'a','counts':{'x':0}} | {'v.counts.x':['must be greater than 0']}
          {'owner':'a','sealed':{'items':[{'count':0}]}} | {'v.sealed.items[0].count':['must be greater than 0']}
          {'owner':'a','payment':{'by':'card','number':'1'}} | {'v.payment.number':['must have a size of at least 4']}
          """)
  void constraintsAndMixInsHold(String argument, String reply) {
    assertThat((Object) Echo.call(endpoint, "echo", argument)).isEqualTo(Echo.json(reply));
  }
}
