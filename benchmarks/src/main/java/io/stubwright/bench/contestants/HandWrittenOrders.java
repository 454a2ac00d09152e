package io.stubwright.bench.contestants;

import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.SerializableString;
import tools.jackson.core.io.SerializedString;
import tools.jackson.core.sym.BinaryNameMatcher;
import tools.jackson.core.sym.PropertyNameMatcher;

/** The codec of {@link HandWrittenServer}. */
final class HandWrittenOrders {
  private record Members(PropertyNameMatcher matcher, List<SerializableString> names) {
    Members(String... names) {
      this(
          BinaryNameMatcher.construct(List.of(names)),
          List.of(names).stream().<SerializableString>map(SerializedString::new).toList());
    }
  }

  private static final Members ORDER = new Members("id", "customer", "items", "note");
  private static final Members CUSTOMER = new Members("id", "name", "email", "verified");
  private static final Members ITEM = new Members("sku", "name", "quantity", "price", "gift");
  private static final Order.Customer NOBODY = new Order.Customer(0, "", "", false);

  private HandWrittenOrders() {}

  static Order read(JsonParser in) {
    String id = "";
    Order.Customer customer = NOBODY;
    List<Order.Item> items = new ArrayList<>();
    String note = "";
    for (int member; (member = in.nextNameMatch(ORDER.matcher())) >= 0; ) {
      in.nextToken();
      switch (member) {
        case 0 -> id = in.getString();
        case 1 -> customer = readCustomer(in);
        case 2 -> {
          while (in.nextToken() == JsonToken.START_OBJECT) {
            items.add(readItem(in));
          }
        }
        default -> note = in.getString();
      }
    }
    return new Order(id, customer, items, note);
  }

  private static Order.Customer readCustomer(JsonParser in) {
    long id = 0;
    String name = "";
    String email = "";
    boolean verified = false;
    for (int member; (member = in.nextNameMatch(CUSTOMER.matcher())) >= 0; ) {
      in.nextToken();
      switch (member) {
        case 0 -> id = in.getLongValue();
        case 1 -> name = in.getString();
        case 2 -> email = in.getString();
        default -> verified = in.getBooleanValue();
      }
    }
    return new Order.Customer(id, name, email, verified);
  }

  private static Order.Item readItem(JsonParser in) {
    String sku = "";
    String name = "";
    int quantity = 0;
    double price = 0;
    boolean gift = false;
    for (int member; (member = in.nextNameMatch(ITEM.matcher())) >= 0; ) {
      in.nextToken();
      switch (member) {
        case 0 -> sku = in.getString();
        case 1 -> name = in.getString();
        case 2 -> quantity = in.getIntValue();
        case 3 -> price = in.getDoubleValue();
        default -> gift = in.getBooleanValue();
      }
    }
    return new Order.Item(sku, name, quantity, price, gift);
  }

  static void write(JsonGenerator out, Order order) {
    Order.Customer customer = order.customer();
    out.writeStartObject().writeName(ORDER.names().get(0)).writeString(order.id());
    out.writeName(ORDER.names().get(1)).writeStartObject();
    out.writeName(CUSTOMER.names().get(0)).writeNumber(customer.id());
    out.writeName(CUSTOMER.names().get(1)).writeString(customer.name());
    out.writeName(CUSTOMER.names().get(2)).writeString(customer.email());
    out.writeName(CUSTOMER.names().get(3)).writeBoolean(customer.verified());
    out.writeEndObject().writeName(ORDER.names().get(2)).writeStartArray();
    for (Order.Item item : order.items()) {
      out.writeStartObject().writeName(ITEM.names().get(0)).writeString(item.sku());
      out.writeName(ITEM.names().get(1)).writeString(item.name());
      out.writeName(ITEM.names().get(2)).writeNumber(item.quantity());
      out.writeName(ITEM.names().get(3)).writeNumber(item.price());
      out.writeName(ITEM.names().get(4)).writeBoolean(item.gift()).writeEndObject();
    }
    out.writeEndArray().writeName(ORDER.names().get(3)).writeString(order.note()).writeEndObject();
  }
}
