package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.ScalarKind.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes the sign of a form: no more of it than a reader needs to tell it from its rivals. */
final class Signs {
  private final Forms forms;
  private final Contrast contrast;

  Signs(Forms forms, Contrast contrast) {
    this.forms = forms;
    this.contrast = contrast;
  }

  Sign of(Form form, List<Form> others, int depth) {
    List<Form> rivals = others.stream().filter(form::meets).toList();
    if (form.equals(ScalarForms.NOT_FINITE)) {
      Sign names = new Sign.Constants(ScalarForms.NOT_FINITE.constants());
      return rivals.stream().anyMatch(rival -> rival.kind() == Json.STRING && !rival.equals(form))
          ? new Sign.Yielding(names)
          : names;
    } else if (rivals.isEmpty() || form.kind() == Json.NULL) {
      return new Sign.Kind(form.kind());
    } else if (form instanceof Form.Single single) {
      return single(single, rivals);
    } else if (form instanceof Form.Elements array && depth > 0) {
      return array(array, only(Form.Elements.class, rivals), depth - 1);
    } else if (form instanceof Form.Entries object && depth > 0) {
      return object(object, only(Form.Entries.class, rivals), depth - 1);
    }
    return new Sign.Kind(form.kind());
  }

  static <T> List<T> only(Class<T> kind, List<Form> forms) {
    return forms.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private Sign of(Form.Part part, Stream<Form.Part> rivalParts, int depth) {
    List<Form> rivals =
        rivalParts
            .filter(rival -> !rival.equals(part))
            .flatMap(rival -> forms.of(rival).stream())
            .distinct()
            .toList();
    // A constant is looked at in any case, since it shows which arm a wrong value was meant as.
    List<Sign> options =
        forms.of(part).stream()
            .map(form -> of(form, part.constants().isEmpty() ? rivals : List.of(form), depth))
            .distinct()
            .toList();
    return options.size() == 1
        ? options.get(0)
        : options.isEmpty() ? new Sign.Kind(Json.ANY) : new Sign.Either(options);
  }

  private static Sign single(Form.Single single, List<Form> rivals) {
    if (!single.constants().isEmpty()) {
      return new Sign.Constants(single.constants());
    }
    // Where an arm takes fractions, 5.0 is its own.
    boolean meetsFractions =
        rivals.stream()
            .anyMatch(
                rival -> !(rival instanceof Form.Single other) || other.json() == Json.NUMBER);
    return new Sign.ReadBy(
        meetsFractions ? single.json() : single.kind(), single.reader(), single.patterns());
  }

  private Sign array(Form.Elements array, List<Form.Elements> all, int depth) {
    List<Form.Elements> rivals =
        all.stream().filter(rival -> !Contrast.differInLength(array, rival)).toList();
    int last = array.parts().size() - 1;
    List<Sign> elements = new ArrayList<>();
    for (int i = 0; i <= last && !rivals.isEmpty(); i++) {
      int position = i;
      // The last part stands for all positions from there on.
      Stream<Form.Part> beside =
          rivals.stream()
              .flatMap(
                  rival ->
                      Stream.concat(
                          Stream.of(rival.at(position)),
                          rival.parts().stream().skip(position == last ? last : Long.MAX_VALUE)));
      elements.add(of(array.at(position), beside, depth));
    }
    return new Sign.Array(array.read(), List.copyOf(elements));
  }

  Sign.Members object(Form.Entries object, List<Form.Entries> all, int depth) {
    List<Form.Entries> rivals =
        all.stream().filter(rival -> !contrast.differAtAGlance(object, rival)).toList();
    List<Sign.Named> members = new ArrayList<>();
    for (Form.Entry entry : object.entries()) {
      List<Form.Part> beside =
          rivals.stream()
              .flatMap(rival -> rival.partFor(entry).stream())
              .filter(part -> !part.equals(entry.part()))
              .toList();
      boolean tells = !beside.isEmpty() || entry.isConstant();
      List<String> names = entry.names();
      members.add(
          new Sign.Named(
              names.get(0),
              names.subList(1, names.size()),
              entry.isRequired(),
              tells ? of(entry.part(), beside.stream(), depth) : null));
    }
    List<Form.Entry> foreign =
        rivals.stream()
            .flatMap(rival -> rival.entries().stream())
            .filter(entry -> object.namesake(entry).isEmpty())
            .toList();
    Form.Part others = object.others();
    if (others == null) {
      List<String> names =
          foreign.stream().flatMap(entry -> entry.names().stream()).distinct().toList();
      return new Sign.Members(List.copyOf(members), names, null);
    }
    Stream<Form.Part> beside =
        Stream.concat(
            foreign.stream().map(Form.Entry::part),
            rivals.stream().flatMap(rival -> Stream.ofNullable(rival.others())));
    return new Sign.Members(
        List.copyOf(members), List.of(), rivals.isEmpty() ? null : of(others, beside, depth));
  }
}
