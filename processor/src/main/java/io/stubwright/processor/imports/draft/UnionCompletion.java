package io.stubwright.processor.imports.draft;

import io.stubwright.processor.imports.draft.Draft.Struct;
import io.stubwright.processor.imports.schema.JsonType;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What is decided of a union once all its arms have their members. */
final class UnionCompletion {
  private final Draft.Union union;
  private final boolean isOurs;
  private final List<Struct> objects;

  UnionCompletion(Draft.Union union, boolean isOurs) {
    this.union = union;
    this.isOurs = isOurs;
    this.objects =
        arms(JsonType.OBJECT).filter(Struct.class::isInstance).map(Struct.class::cast).toList();
  }

  /** In an arm, a member that can have just one value is there to say which arm it is. */
  void fixTags() {
    for (Struct object : objects) {
      object.components.removeIf(component -> object.tags.containsKey(component.name()));
      object.tags.forEach(
          (name, value) -> object.constants.putIfAbsent(name, new Draft.Fixed(value, true)));
    }
  }

  /**
   * A record is tried before a list or map. If it could take their values, it would skip what it
   * does not list.
   */
  void keepWhatOtherArmsAllow() {
    if (isOurs) {
      return;
    }
    if (hasBox(JsonType.OBJECT) || hasBox(JsonType.ANY)) {
      objects.stream()
          .filter(object -> object.others == null && object.constants.isEmpty())
          .filter(object -> object.components.stream().noneMatch(Component::isRequired))
          .forEach(object -> object.others = Use.of(JsonNode.class));
    }
    if (hasBox(JsonType.ARRAY) || hasBox(JsonType.ANY)) {
      arms(JsonType.ARRAY)
          .filter(Struct.class::isInstance)
          .forEach(tuple -> ((Struct) tuple).layout = Struct.Layout.TUPLE);
    }
  }

  private boolean hasBox(JsonType type) {
    return arms(type).anyMatch(Draft.Box.class::isInstance);
  }

  /** {@code hasConstraints} says that patterns are checked anyway. */
  void complete(boolean hasConstraints) {
    // Our own documents list the arms as they are tried.
    if (!isOurs) {
      Map<Draft, String> listed = new LinkedHashMap<>(union.arms);
      union.arms.clear();
      listed.keySet().stream()
          .sorted(Comparator.comparing(Draft::json).thenComparing(arm -> -specificity(arm)))
          .forEach(arm -> union.add(arm, Objects.requireNonNull(listed.get(arm))));
    }
    List<Draft.Box> texts =
        arms(JsonType.STRING)
            .filter(Draft.Box.class::isInstance)
            .map(Draft.Box.class::cast)
            .toList();
    texts.stream()
        .limit(Math.max(0, texts.size() - 1))
        .forEach(
            box -> {
              box.value = Scalars.besideText(box.value());
              box.checksPattern = !hasConstraints && box.value().is(String.class);
            });
    Optional<String> tag = tag();
    union.overlaps =
        Stream.of(JsonType.values())
                .anyMatch(
                    type ->
                        arms(type).count() > (type == JsonType.ANY ? 0 : 1)
                            && !(type == JsonType.OBJECT && tag.filter(this::differs).isPresent()))
            || (arms(JsonType.INTEGER).findAny().isPresent()
                && arms(JsonType.NUMBER).findAny().isPresent());
    findCommon();
    if (arms(JsonType.ANY).findAny().isEmpty()) {
      // A new name would come as a plain string, if an arm is one. A hex codec refuses it.
      if (arms(JsonType.STRING).count() > texts.size()
          && texts.stream().allMatch(box -> Scalars.isHex(box.value()))) {
        Enums.addUnlisted(union, JsonType.STRING);
      }
      if (!hasBox(JsonType.INTEGER)
          && arms(JsonType.INTEGER).findAny().isPresent()
          && arms(JsonType.NUMBER).findAny().isEmpty()) {
        Enums.addUnlisted(union, JsonType.INTEGER);
      }
      tag.ifPresent(this::addUnlistedObject);
    }
  }

  private Stream<Draft> arms(JsonType type) {
    return union.arms.keySet().stream().filter(arm -> arm.json() == type);
  }

  /** An arm that took the values of one with more members would lose those members. */
  private static int specificity(Draft arm) {
    if (arm instanceof Struct struct) {
      long required = struct.components.stream().filter(Component::isRequired).count();
      return (int) (required + struct.constants.size() + 1) * 1000 + struct.components.size();
    } else if (arm instanceof Draft.Box box) {
      Use value = box.value();
      if (value.kinds().anyMatch(Use.Untyped.class::isInstance)) {
        return -1;
      } else if (value.kind() instanceof Use.Plain) {
        // A pattern is exact, where a codec may take more than its schema does.
        return !value.is(String.class) ? 1 : value.keywords().containsKey("pattern") ? 2 : 0;
      }
      return value
          .drafts()
          .mapToInt(part -> part instanceof Struct ? specificity(part) / 1000 : 1)
          .sum();
    }
    return Integer.MAX_VALUE;
  }

  /** The member that names the arm, if all objects have one. */
  private Optional<String> tag() {
    if (objects.size() < 2 || arms(JsonType.OBJECT).count() > objects.size()) {
      return Optional.empty();
    }
    return objects.get(0).constants.keySet().stream()
        .filter(
            name -> values(name).count() == objects.size() && values(name).distinct().count() > 1)
        .findFirst();
  }

  private boolean differs(String tag) {
    return values(tag).distinct().count() == objects.size();
  }

  private Stream<Draft.Fixed> values(String tag) {
    return objects.stream()
        .flatMap(object -> Stream.ofNullable(object.constants.get(tag)))
        .filter(fixed -> fixed.isRequired() && fixed.value().isString());
  }

  private void findCommon() {
    if (objects.size() < union.arms.size()) {
      return;
    }
    for (Component first : objects.get(0).components) {
      List<Component> alike =
          objects.stream()
              .flatMap(object -> object.components.stream())
              .filter(other -> other.name().equals(first.name()) && !other.notes().isDeprecated())
              .filter(other -> other.use().kind().equals(first.use().kind()))
              .toList();
      long nullable = alike.stream().filter(Component::mayBeNull).count();
      boolean isPrimitive =
          first.use().kind() instanceof Use.Plain plain && plain.type().isPrimitive();
      if (alike.size() == objects.size() && (!isPrimitive || nullable % alike.size() == 0)) {
        Component bare =
            new Component(first.name(), Use.of(first.use().kind()), true, first.notes(), List.of());
        union.common.add(nullable == 0 ? bare : bare.optional());
      }
    }
  }

  private void addUnlistedObject(String tag) {
    Struct unknown =
        new Struct(
            null,
            Notes.saying("An object whose `" + tag + "` the document does not list."),
            Struct.Layout.OBJECT);
    unknown.components.add(new Component(tag, Use.of(String.class), true, Notes.NONE, List.of()));
    unknown.components.addAll(union.common);
    unknown.others = Use.of(Object.class);
    union.add(unknown, "Unknown");
    union.unlisted.add(unknown);
  }
}
