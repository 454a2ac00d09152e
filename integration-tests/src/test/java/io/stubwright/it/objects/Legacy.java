package io.stubwright.it.objects;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.stubwright.Models;
import io.stubwright.RpcDefault;
import io.stubwright.RpcMixin;
import io.stubwright.RpcService;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Models for which generated code does more, or less, than Jackson would. */
@RpcService(models = Models.JACKSON_2, mixins = Legacy.TicketRules.class)
interface Legacy {
  List<Base> bases();

  Narrow narrow();

  Receipt receipt();

  Open open(Open value);

  int copied(Copying value);

  Tagged tagged(Tagged value);

  Ticket ticket(Ticket value);

  class Base {
    public String name = "base";
  }

  @JsonSerialize(as = Narrow.class)
  class Narrow {
    public String name = "narrow";
  }

  final class Receipt {
    private final String number;

    public Receipt(int seed) {
      number = "r" + seed;
    }

    public String getNumber() {
      return number;
    }
  }

  final class Open {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public String name;

    @JsonAnyGetter @JsonAnySetter public final Map<String, Boolean> flags = new LinkedHashMap<>();
  }

  /** Its getter makes the list, so that only a call can show that it gives a copy. */
  final class Copying {
    private List<String> items;

    public List<String> getItems() {
      if (items == null) {
        items = new ArrayList<>();
      }
      return new ArrayList<>(items);
    }
  }

  /** Jackson 2 calls it etag, and so does not link the field to its accessors. */
  final class Tagged {
    @NotBlank private String eTag;

    public String getETag() {
      return eTag;
    }

    public void setETag(String eTag) {
      this.eTag = eTag;
    }
  }

  record Ticket(String id, Integer seats) {}

  @RpcMixin(Ticket.class)
  interface TicketRules {
    @JsonProperty("ticket_id")
    @Size(max = 3)
    String id();

    @RpcDefault("1")
    Integer seats();
  }
}
