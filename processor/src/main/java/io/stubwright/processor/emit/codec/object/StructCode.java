package io.stubwright.processor.emit.codec.object;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import io.stubwright.processor.emit.codec.value.DefaultCode;
import io.stubwright.processor.emit.codec.value.NamesCode;
import io.stubwright.processor.emit.codec.value.SignCode;
import io.stubwright.processor.emit.codec.value.ValueCode;
import io.stubwright.processor.emit.syntax.Identifiers;
import io.stubwright.processor.emit.syntax.Java;
import io.stubwright.processor.emit.syntax.JavaTypes;
import io.stubwright.processor.emit.syntax.ServiceNames;
import io.stubwright.processor.emit.syntax.SpiTypes;
import io.stubwright.processor.model.Catalog;
import io.stubwright.processor.model.Declaration;
import io.stubwright.processor.model.ObjectForm;
import io.stubwright.processor.model.WireType;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The codec of a record or class. */
public final class StructCode {
  private final Catalog catalog;
  private final JavaTypes types;
  private final ValueCode values;
  private final WireType.Named type;
  private final Declaration.Struct struct;
  private final NamesCode names = new NamesCode();
  private final Locals locals;
  private final String object;
  private final ReadingCode reading;
  private final TagCode ownTag;

  public StructCode(
      Catalog catalog,
      ServiceNames serviceNames,
      JavaTypes types,
      DefaultCode defaults,
      ValueCode values,
      WireType.Named type,
      Declaration.Struct struct) {
    this.catalog = catalog;
    this.types = types;
    this.values = values;
    this.type = type;
    this.struct = struct;
    Identifiers variables = serviceNames.variables("in", "out", "seen", "faults", "refusal");
    this.locals = new Locals(variables, names, struct);
    this.object = variables.either("value", "object");
    String index = variables.either("member", "index");
    this.ownTag = new TagCode(struct, locals, variables);
    this.reading = new ReadingCode(types, values, defaults, struct, names, locals, ownTag, index);
  }

  /** Takes the members by which unions tell this class from its siblings. */
  public void emit(Set<String> tags) {
    Declaration.Tag tag = struct.tag();
    boolean isTuple = struct.form().isTuple();
    boolean isVariant = !isTuple && tags.stream().anyMatch(name -> tag != null || !name.isEmpty());
    // A tag is among the names so that a second one is a fault, and no any-setter gets it.
    Set<String> passedOver = new TreeSet<>(tags);
    ObjectForm.Rest rest = struct.form().rest();
    if (rest != null) {
      passedOver.addAll(rest.skipped());
      passedOver.addAll(tag == null ? List.of() : List.of(tag.member()));
    }
    passedOver.stream()
        .filter(name -> !name.isEmpty() && !struct.hasMember(name))
        .forEach(name -> names.add(name, List.of(), false));
    values.constant(SpiTypes.NAMES, "NAMES", names.names());
    values.add(reading.read(type, object));
    MethodSpec.Builder write =
        writer("write")
            .addStatement("out.require($L)", object)
            .addStatement(isTuple ? "out.beginArray()" : "out.beginObject()")
            .addCode(ownTag.write());
    CodeBlock members = writeMembers();
    if (isVariant) {
      values.add(
          write.addStatement("writeMembers(out, $L)", object).addStatement("out.endObject()"));
      values.add(writer("writeMembers").addCode(members));
    } else {
      values.add(
          write.addCode(members).addStatement(isTuple ? "out.endArray()" : "out.endObject()"));
    }
  }

  /** Constants come first, so that a reader who looks for them need not look far. */
  private CodeBlock writeMembers() {
    CodeBlock.Builder code = CodeBlock.builder();
    locals
        .constants()
        .forEach(
            (constant, position) ->
                code.addStatement("out.name(NAMES, $L)", position)
                    .addStatement(SignCode.write(constant.value())));
    return code.add(new MemberCode(catalog, types, values, locals).writeAll(type, struct, object))
        .build();
  }

  private MethodSpec.Builder writer(String name) {
    return Java.staticMethod(name)
        .addParameter(SpiTypes.WRITER, "out")
        .addParameter(types.accepted(type), object);
  }
}
