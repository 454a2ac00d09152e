package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.TypeUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * How a reader knows a value that a union does not list: it has the first sign, and not the second.
 *
 * @param alike of every value that the arm for such values takes
 * @param listed of those among them that another arm has, or is meant by
 */
public record Listing(Sign alike, Sign listed) {
  /**
   * Empty unless the other arms of its JSON type include constants, or are objects with one tag.
   */
  public static Optional<Listing> of(
      Catalog catalog, Declaration.Union union, Declaration.Variant unlisted) {
    Forms forms = new Forms(catalog);
    List<Form> own = forms.of(TypeUse.of(unlisted.type()));
    if (own.size() != 1) {
      return Optional.empty();
    }
    List<Form> rivals =
        union.listed().stream()
            .flatMap(variant -> forms.of(TypeUse.of(variant.type())).stream())
            .filter(own.get(0)::meets)
            .toList();
    List<Form.Single> singles = Signs.only(Form.Single.class, rivals);
    List<Form.Entries> objects = Signs.only(Form.Entries.class, rivals);
    if (rivals.isEmpty()) {
      return Optional.empty();
    } else if (own.get(0) instanceof Form.Entries object && objects.size() == rivals.size()) {
      return object.entries().stream().flatMap(tag -> byTag(tag, objects).stream()).findFirst();
    }
    List<JsonNode> constants = singles.stream().flatMap(one -> one.constants().stream()).toList();
    if (singles.size() < rivals.size() || constants.isEmpty()) {
      return Optional.empty();
    }
    List<Sign> listed = new ArrayList<>(List.of(new Sign.Constants(constants)));
    singles.stream()
        .filter(one -> one.constants().isEmpty())
        .forEach(one -> listed.add(new Sign.ReadBy(one.kind(), one.reader(), one.patterns())));
    Sign any = listed.size() == 1 ? listed.get(0) : new Sign.Either(listed);
    return Optional.of(new Listing(new Sign.Kind(own.get(0).kind()), any));
  }

  private static Optional<Listing> byTag(Form.Entry tag, List<Form.Entries> objects) {
    List<Form.Entry> tags =
        objects.stream()
            .flatMap(object -> object.namesake(tag).stream())
            .filter(entry -> entry.isRequired() && entry.isConstant())
            .toList();
    if (tags.size() < objects.size()) {
      return Optional.empty();
    }
    List<JsonNode> values =
        tags.stream().flatMap(entry -> entry.part().constants().stream()).distinct().toList();
    return Optional.of(new Listing(having(tag, null), having(tag, new Sign.Constants(values))));
  }

  private static Sign having(Form.Entry tag, @Nullable Sign value) {
    Sign.Named member = new Sign.Named(tag.names().get(0), List.of(), true, value);
    return new Sign.Members(List.of(member), List.of(), null);
  }
}
