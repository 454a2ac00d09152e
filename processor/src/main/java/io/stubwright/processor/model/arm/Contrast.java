package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.ScalarKind.Json;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds how well a reader of one form can tell that a value was written as another. */
final class Contrast {
  /**
   * How many levels of arrays and objects a reader looks into. It bounds the work on each value.
   */
  static final int DEEPEST = 4;

  /** From worst to best. */
  enum Degree {
    /** It may take any of them. */
    NONE,
    /** It takes only the few that have its constants or members by chance. */
    NARROWER,
    /** It takes none of them. */
    DISTINCT
  }

  private record Question(Form.Part reader, Form.Part writer, int depth) {}

  private final Forms forms;
  private final Map<Question, Degree> known = new HashMap<>();

  Contrast(Forms forms) {
    this.forms = forms;
  }

  Degree of(Form reader, Form writer, int depth) {
    if (!reader.meets(writer)) {
      return Degree.DISTINCT;
    } else if (reader instanceof Form.Single one && writer instanceof Form.Single other) {
      return singles(one, other);
    } else if (reader instanceof Form.Elements one && writer instanceof Form.Elements other) {
      return depth == 0 ? Degree.NONE : arrays(one, other, depth - 1);
    } else if (reader instanceof Form.Entries one && writer instanceof Form.Entries other) {
      return depth == 0 ? Degree.NONE : objects(one, other, depth - 1);
    }
    return reader instanceof Form.Anything ? Degree.NONE : Degree.NARROWER;
  }

  private Degree of(Form.Part reader, Form.Part writer, int depth) {
    if (reader.equals(writer)) {
      return Degree.NONE;
    }
    Question question = new Question(reader, writer, depth);
    Degree degree = known.get(question);
    if (degree == null) {
      degree =
          forms.of(reader).stream()
              .flatMap(one -> forms.of(writer).stream().map(other -> of(one, other, depth)))
              .min(Comparator.naturalOrder())
              .orElse(Degree.DISTINCT);
      known.put(question, degree);
    }
    return degree;
  }

  private static Degree singles(Form.Single reader, Form.Single writer) {
    if (reader.equals(ScalarForms.NOT_FINITE) != writer.equals(ScalarForms.NOT_FINITE)) {
      // The sign of the number gives way to that of the string.
      return Degree.DISTINCT;
    } else if (!writer.constants().isEmpty()) {
      return !reader.constants().isEmpty()
              && Collections.disjoint(reader.constants(), writer.constants())
          ? Degree.DISTINCT
          : Degree.NONE;
    }
    return !reader.constants().isEmpty()
            || (reader.json() == Json.INTEGER && writer.json() == Json.NUMBER)
        ? Degree.NARROWER
        : Degree.NONE;
  }

  static boolean differInLength(Form.Elements reader, Form.Elements writer) {
    return reader.read().min() > writer.written().max()
        || reader.read().max() < writer.written().min();
  }

  /** Only the positions that every array of both has can tell. */
  private Degree arrays(Form.Elements reader, Form.Elements writer, int depth) {
    if (differInLength(reader, writer)) {
      return Degree.DISTINCT;
    }
    int certain = Math.max(reader.read().min(), writer.written().min());
    int described = Math.max(reader.parts().size(), writer.parts().size());
    return best(
        IntStream.range(0, Math.min(certain, described))
            .mapToObj(i -> of(reader.at(i), writer.at(i), depth)));
  }

  /** Whether a missing member or a constant tells them apart, with no look at anything else. */
  boolean differAtAGlance(Form.Entries reader, Form.Entries writer) {
    return reader.entries().stream()
        .filter(entry -> entry.isConstant() || writer.partFor(entry).isEmpty())
        .anyMatch(entry -> declared(entry, writer, 0) == Degree.DISTINCT);
  }

  private Degree objects(Form.Entries reader, Form.Entries writer, int depth) {
    if (differAtAGlance(reader, writer)) {
      return Degree.DISTINCT;
    }
    Stream<Degree> undeclared =
        writer.entries().stream()
            .filter(entry -> entry.isRequired() && reader.namesake(entry).isEmpty())
            .map(entry -> undeclared(entry, reader, depth));
    return best(
        Stream.concat(
            reader.entries().stream().map(entry -> declared(entry, writer, depth)), undeclared));
  }

  /** What one member of the reader's tells. */
  private Degree declared(Form.Entry entry, Form.Entries writer, int depth) {
    Form.Entry namesake = writer.namesake(entry).orElse(null);
    Form.Part others = writer.others();
    if (namesake != null) {
      return entry.isRequired() || isSureToCome(namesake, entry)
          ? of(entry.part(), namesake.part(), depth)
          : Degree.NONE;
    } else if (!entry.isRequired()) {
      return Degree.NONE;
    }
    return others == null
        ? Degree.DISTINCT
        : best(Stream.of(Degree.NARROWER, of(entry.part(), others, depth)));
  }

  /** A member is never written under an alias, and a peer may leave out an optional one. */
  private static boolean isSureToCome(Form.Entry written, Form.Entry read) {
    return written.isRequired() && read.names().contains(written.names().get(0));
  }

  /** What a member tells that only the writer has, and requires. */
  private Degree undeclared(Form.Entry entry, Form.Entries reader, int depth) {
    Form.Part others = reader.others();
    return others != null && of(others, entry.part(), depth) == Degree.DISTINCT
        ? Degree.DISTINCT
        : Degree.NONE;
  }

  private static Degree best(Stream<Degree> degrees) {
    return degrees.max(Comparator.naturalOrder()).orElse(Degree.NONE);
  }
}
