package io.stubwright.processor.read.constraint;

import com.palantir.javapoet.ClassName;
import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.Constraint.Composite;
import io.stubwright.processor.model.Constraint.Junction;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.read.compiler.AnnotationReader;
import io.stubwright.processor.read.compiler.AnnotationUse;
import io.stubwright.processor.read.compiler.ConstraintUses;
import io.stubwright.processor.read.compiler.Mirrors;
import io.stubwright.processor.read.compiler.Symbols;
import io.stubwright.processor.read.compiler.TypeLookup;
import io.stubwright.processor.read.compiler.Visibility;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Turns one constraint annotation into rules, by way of those that it is composed of. */
public final class RuleReader {
  private final Symbols symbols;
  private final Visibility visibility;
  private final ConstraintUses uses;
  private final ValidatorReader validators;

  /** The composed constraints whose parts are being read. */
  private final Set<String> open = new HashSet<>();

  public RuleReader(
      Symbols symbols, AnnotationReader annotations, TypeLookup lookup, Visibility visibility) {
    this.symbols = symbols;
    this.visibility = visibility;
    this.uses = annotations.constraints();
    this.validators = new ValidatorReader(symbols, annotations, lookup, visibility);
  }

  /**
   * The rules, each of which is reported by itself.
   *
   * @throws Unenforceable if generated code cannot check it
   */
  public List<Constraint> read(AnnotationUse annotation, Subject subject) {
    Optional<List<Constraint>> known = builtIn(annotation);
    if (known.isPresent()) {
      boolean textOnly = annotation.simpleName().equals("CodePointLength");
      if (!known.get().stream().allMatch(c -> JakartaRules.applies(c.rule(), subject.use()))
          || (textOnly && subject.use().javaScalar() != ScalarKind.STRING)) {
        throw new Unenforceable("does not apply to this type");
      }
      return known.get().stream()
          .map(c -> new Constraint(c.rule(), filledIn(annotation).orElse(c.message())))
          .toList();
    }
    if (!open.add(annotation.name())) {
      throw new Unenforceable("is composed of itself");
    }
    try {
      return custom(uses.withDefaults(annotation), subject);
    } finally {
      open.remove(annotation.name());
    }
  }

  /** The type of the value in an {@code Optional}, an {@code OptionalInt} or the like. */
  public TypeMirror heldBy(TypeMirror optional) {
    if (!(optional instanceof DeclaredType declared)) {
      return optional;
    } else if (!declared.getTypeArguments().isEmpty()) {
      return declared.getTypeArguments().get(0);
    }
    return switch (Mirrors.erased(optional)) {
      case "java.util.OptionalInt" -> symbols.types().getPrimitiveType(TypeKind.INT);
      case "java.util.OptionalLong" -> symbols.types().getPrimitiveType(TypeKind.LONG);
      case "java.util.OptionalDouble" -> symbols.types().getPrimitiveType(TypeKind.DOUBLE);
      default -> symbols.type("java.lang.Object").orElseThrow().asType();
    };
  }

  private static Optional<List<Constraint>> builtIn(AnnotationUse annotation) {
    try {
      return ConstraintUses.isBuiltIn(annotation)
          ? Optional.of(JakartaRules.of(annotation))
          : HibernateRules.of(annotation);
    } catch (IllegalArgumentException e) {
      String why = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new Unenforceable("is not valid (" + why + ")");
    }
  }

  private List<Constraint> custom(AnnotationUse annotation, Subject subject) {
    List<AnnotationUse> written = uses.parts(annotation);
    List<List<Constraint>> parts = new ArrayList<>();
    written.forEach(part -> parts.add(part(part, subject)));
    String standard = "must satisfy @" + annotation.simpleName();
    Optional<Constraint> own =
        validators
            .read(annotation, subject)
            .map(rule -> withMessage(rule, annotation, standard, subject));
    if (parts.isEmpty()) {
      return List.of(own.orElseThrow(() -> new Unenforceable("has no validator that can be used")));
    }
    own.ifPresent(constraint -> parts.add(List.of(constraint)));
    Junction junction = uses.junction(annotation);
    if (junction == Junction.ALL && uses.meta(annotation, "ReportAsSingleViolation").isEmpty()) {
      return parts.stream().flatMap(List::stream).toList();
    }
    List<Constraint> each = parts.stream().map(RuleReader::asOne).toList();
    List<Constraint> onNull =
        uses.verdictOnNull(annotation).isPresent()
            ? List.of()
            : each.stream().flatMap(part -> part.onNull().stream()).toList();
    String inWords =
        junction.join(each.stream().map(Constraint::message).filter(m -> !m.isEmpty()).toList());
    return List.of(
        withMessage(new Composite(junction, each, onNull), annotation, inWords, subject));
  }

  private List<Constraint> part(AnnotationUse part, Subject subject) {
    try {
      return read(part, subject);
    } catch (Unenforceable e) {
      throw new Unenforceable("holds @" + part.simpleName() + ", which " + e.getMessage());
    }
  }

  /** One annotation is one vote among the parts, however many rules it has. */
  private static Constraint asOne(List<Constraint> rules) {
    if (rules.size() == 1) {
      return rules.get(0);
    }
    List<Constraint> onNull = rules.stream().flatMap(rule -> rule.onNull().stream()).toList();
    return new Constraint(
        new Composite(Junction.ALL, rules, onNull),
        Junction.ALL.join(rules.stream().map(Constraint::message).toList()));
  }

  private Constraint withMessage(
      Constraint.Rule rule, AnnotationUse annotation, String standard, Subject subject) {
    Optional<String> message = filledIn(annotation);
    String text = annotation.text("message", "");
    TypeElement type = symbols.type(annotation.name()).orElseThrow();
    // A validator may bring templates of its own.
    boolean needsTemplate =
        rule instanceof Constraint.Validator || (message.isEmpty() && !text.isEmpty());
    if (!needsTemplate || !visibility.require(type, subject.site())) {
      return new Constraint(rule, message.orElse(standard));
    }
    Map<String, String> attributes = new TreeMap<>();
    annotation.values().forEach((name, value) -> attributes.put(name, value.toString()));
    attributes.keySet().removeAll(Set.of("message", "groups", "payload"));
    return new Constraint(
        rule,
        message.orElse(standard),
        new Constraint.Template(ClassName.get(type), text, attributes));
  }

  /** The user's message with its attributes put in, unless it needs a bundle or an expression. */
  private static Optional<String> filledIn(AnnotationUse annotation) {
    String template = annotation.text("message", "");
    String message = template;
    for (Map.Entry<String, Object> attribute : annotation.values().entrySet()) {
      String placeholder = "{" + attribute.getKey() + "}";
      template = template.replace(placeholder, "_");
      message = message.replace(placeholder, attribute.getValue().toString());
    }
    return template.isEmpty() || template.contains("{") ? Optional.empty() : Optional.of(message);
  }
}
