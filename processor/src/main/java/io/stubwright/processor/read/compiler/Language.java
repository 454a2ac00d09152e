package io.stubwright.processor.read.compiler;

import io.stubwright.processor.model.Linkage;
import io.stubwright.processor.model.Mode;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * What a class that was not written in Java says beyond its Java form. The readers see such a class
 * as the Java class that would mean the same. It lasts for one round.
 */
public interface Language {
  /** The element that the compiler knows this one by, if it has any. */
  static Optional<Element> compiled(Element element) {
    return element instanceof StandIn standIn ? standIn.origin() : Optional.of(element);
  }

  /** Its members, some of which may be {@link StandIn}s. Empty for a class of Java's. */
  Optional<List<? extends Element>> members(TypeElement type);

  /** Empty for Java's own. */
  Optional<Facts> facts(Element element);

  /** The canonical names of its subclasses, if it is sealed. */
  Optional<List<String>> sealedSubclasses(TypeElement type);

  /** Why the class cannot be a model, in its language's terms. */
  List<String> obstaclesAsModel(TypeElement type);

  /** Why the interface cannot be a service, in its language's terms. */
  List<String> obstaclesAsService(TypeElement type);

  /** What is known of one member or parameter. */
  interface Facts {
    /** The annotations that the element itself does not show, and that these rules see. */
    List<AnnotationUse> annotations(Mode mode);

    /** The nullness and the annotations of its type. */
    TypeAnnotations typeAnnotations();

    /** The name of a parameter. */
    Optional<String> name();

    /** The name that Jackson gives an accessor's property, where Java's rules do not say it. */
    Optional<String> jacksonName();

    /** Whether the rules of this mode know the member at all. */
    boolean existsIn(Mode mode);

    /** Whether a parameter may be left out, or a setter need not be called. */
    boolean hasDefault();

    /** Whether it is the constructor that defines the class's properties. */
    boolean isPrimary();

    /** Null if Java source can call it. */
    @Nullable Linkage linkage();
  }

  /** A member that the compiler lacks or has in another form. It must not be given to it. */
  interface StandIn extends Element {
    /** The nearest that the compiler has, for its comment and deprecation. */
    Optional<Element> origin();
  }
}
