package io.stubwright.processor.read.constraint;

import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.read.diagnostic.Site;
import java.util.Map;
import javax.lang.model.type.TypeMirror;

/**
 * What a constraint stands on.
 *
 * @param javaType by which a validator is chosen
 * @param wireNames of a whole class's properties, where they differ from the Java names
 */
public record Subject(TypeUse use, TypeMirror javaType, Map<String, String> wireNames, Site site) {}
