package io.stubwright.processor.compat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change that would break a consumer.
 *
 * @param what such as {@code was removed}
 */
public record Break(Place place, String what) {
  /**
   * Where a change is: in a method, and from there perhaps in a named type.
   *
   * @param part a parameter's or header's name, {@code result} or an error code; empty for none
   * @param type a key of {@code components/schemas} in the new document
   * @param oldType the key that the type has in the baseline
   * @param member a member or enum value of the type; empty for none
   * @param rest the way on from there through unnamed schemas, such as {@code []}
   */
  public record Place(
      String method,
      String part,
      @Nullable String type,
      @Nullable String oldType,
      String member,
      String rest) {
    static Place of(String method, String part) {
      return new Place(method, part, null, null, "", "");
    }

    Place inType(String newKey, String oldKey) {
      return new Place(method, part, newKey, oldKey, "", "");
    }

    Place member(String name) {
      return type != null && member.isEmpty() && rest.isEmpty()
          ? new Place(method, part, type, oldType, name, "")
          : then("." + name);
    }

    Place then(String step) {
      return new Place(method, part, type, oldType, member, rest + step);
    }

    private String inMethod() {
      return part.isEmpty() ? method : method + ":" + part;
    }
  }

  /** The narrowest name that accepts it, such as {@code Balance.cents} or {@code pay:amount}. */
  public String name() {
    return names().get(0);
  }

  /** Every name that accepts it, the narrowest first. */
  List<String> names() {
    List<String> names = new ArrayList<>(List.of(place.method(), place.inMethod()));
    if (place.oldType() != null) {
      names.add(place.oldType());
      names.add(place.oldType() + (place.member().isEmpty() ? "" : "." + place.member()));
    }
    Collections.reverse(names);
    return names;
  }

  /** The change itself, which is the same for every method that reaches its type. */
  String change() {
    return name() + place.rest() + " " + what;
  }

  /** One line, whatever names the documents hold. */
  public String message() {
    String line = change() + (place.type() == null ? "" : " (in " + place.inMethod() + ")");
    return line.replaceAll("[\\p{Cntrl}\\u0085\\u2028\\u2029]", " ");
  }
}
