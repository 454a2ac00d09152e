package io.stubwright.processor.read.diagnostic;

import java.util.Locale;

/** Every mistake that the processor reports, with its rule and its fix. */
public enum Problem {
  NOT_A_SERVICE(
      "A service is an interface that is neither generic, sealed nor private.",
      "Put `@RpcService` on such an interface; it may extend generic ones."),
  GENERIC_METHOD(
      "A method has no type variables of its own.", "Name the types, or use a sealed interface."),
  DUPLICATE_METHOD(
      "Each method has its own wire name.", "Rename one, or give it a name with `@RpcMethod`."),
  RESERVED_NAME("Names that start with `rpc.` belong to the protocol.", "Choose another name."),
  ILLEGAL_NAME(
      "A name is not blank and has no control characters; a header or cookie name is an HTTP token"
          + " that the transport does not set itself.",
      "Choose another name."),
  DUPLICATE_NAME(
      "Parameters, members, constants and variants each have their own wire name.", "Rename one."),
  HIDES_CLIENT_METHOD(
      "The generated client has `async()` and the methods of `Object`.",
      "Rename the Java method, and keep its wire name with `@RpcMethod`."),
  GENERATED_NAME_TAKEN(
      "The processor needs the names of the classes that it writes.",
      "Rename that class or the service."),
  NOTIFICATION_RESULT(
      "A notification gets no reply.", "Return `void`, or remove `@RpcNotification`."),
  BAD_SUBSCRIPTION(
      "A subscription returns a `Flow.Publisher` or a `Stream`, is not read-only, and with a kind"
          + " takes its parameters by position.",
      "Change the method, or remove `@RpcSubscription`."),
  MISPLACED_ANNOTATION(
      "An annotation is never dropped in silence.", "Move it to where it applies, or remove it."),
  UNKNOWN_PARAMETER_NAME(
      "Wire names come from parameter names, which this class file lacks.",
      "Compile it with `-parameters`, or name the parameter with `@RpcParam` or `@JsonProperty`."),
  BAD_PARAMS_OBJECT(
      "An `@RpcParams` parameter is a required JSON object, alone but for headers and cookies.",
      "Move the other parameters into it, or remove `@RpcParams`."),
  BAD_POLICY(
      "A rule has a name, a limit is positive, and a period is a whole number with `ms`, `s`, `m`,"
          + " `h` or `d`.",
      "Correct the value."),
  UNSUPPORTED_TYPE(
      "Every type needs a JSON form that is known at compile time.",
      "Use a supported type, or give this one a codec with `@RpcCodec` or `@RpcService(codecs)`."),
  UNRESOLVED_TYPE(
      "Every type must be on the class path or be generated in the same compile.",
      "Add the missing import or dependency."),
  INACCESSIBLE(
      "Generated code uses no reflection, so it reaches only what the service's package can.",
      "Make it public, or move it to that package."),
  NOT_TEXT(
      "A map key, header or cookie is a string, number, boolean, enum, UUID, URI or time.",
      "Use one of those, a `@JsonValue` class around one, or a `TextCodec`."),
  NO_CREATOR(
      "A class is made by a constructor of no arguments, by one whose parameters are named as its"
          + " properties, or by a `@JsonCreator`; none of them throws a checked exception.",
      "Add one, or make the class a record."),
  BAD_PROPERTY(
      "A property can be both got and set, as one type and with no checked exception.",
      "Add the getter, setter or constructor parameter, or mark it `@JsonIgnore`."),
  BAD_HIERARCHY(
      "The variants of a hierarchy are JSON objects that are told apart by one" + " member.",
      "Change the class named, or choose another member with `@JsonTypeInfo(property)`."),
  AMBIGUOUS_ARMS(
      "The arms of an `@RpcUntagged` type differ in JSON type, in a constant or in a required member.",
      "Mark a member that only one has as required (`@NotNull`, or `@JsonProperty(required = true)` on a primitive), give one an `@RpcConstant`, or say which takes such a value with `@RpcUntagged(order)`."),
  BAD_SHAPE(
      "`@RpcUntagged` is for a sealed type, `@RpcInline` for a class of one field, `@RpcTuple` for one whose members all travel both ways, and `@RpcConstant` with no name for one with no fields.",
      "Change the class, or remove the annotation."),
  UNSUPPORTED_JACKSON(
      "A Jackson annotation that would change the wire is either honoured or refused.",
      "Remove it, or give the type a codec with `@RpcCodec` or `@RpcService(codecs)`."),
  CLASS_ON_THE_WIRE(
      "JSON never names a class to load, since a caller could then run that class's code.",
      "Use `@JsonTypeInfo(use = NAME)` with `@JsonSubTypes`, or mark the member `@JsonIgnore`."),
  BAD_MIXIN(
      "A mix-in has `@RpcMixin`, and each of its annotated members has the name and parameters of one in that class.",
      "Correct the member, or remove it."),
  UNSUPPORTED_KOTLIN(
      "The generated code is Java, and must be able to implement a service and to call its models.",
      "Change the Kotlin declaration, or give a model a codec with `@RpcService(codecs)`."),
  BAD_CODEC(
      "A codec is a concrete class with a constructor that takes nothing but other codecs and an"
          + " `@RpcSchema` that holds a JSON object, and is the only one for its type.",
      "Correct the codec class, or use it on the type that it implements `Codec` for."),
  BAD_FALLBACK(
      "A fallback has a constructor of no arguments, and is of the Jackson that `models` names.",
      "Name `Jackson2Fallback`, `Jackson3Fallback` or such a subclass."),
  UNENFORCEABLE_CONSTRAINT(
      "Constraints are checked in the default group, on values that travel and on types that they"
          + " apply to.",
      "Remove it, or check in the constructor and throw `IllegalArgumentException`."),
  BAD_LITERAL(
      "A default or example is JSON, or bare text for strings and enums, and fits its type and"
          + " constraints.",
      "Correct the value."),
  UNDECLARED_EXCEPTION(
      "An exception travels only with an error code.",
      "Annotate its class with `@RpcError`, or catch it in the implementation."),
  BAD_ERROR_CLASS(
      "An `@RpcError` class is a concrete exception with a constructor of `()` or `(String)`; with"
          + " a `data()` method, of that type, alone or beside a `String`.",
      "Add the constructor or the method."),
  DUPLICATE_ERROR_CODE(
      "A client tells errors apart by their codes.", "Give one of the classes another code."),
  BAD_API(
      "An `@RpcApi` has a title and a version, and lists `@RpcService` interfaces, each once, from"
          + " a type or package that is not itself a service.",
      "Correct the annotation."),
  BREAKING_CHANGE(
      "What works against the baseline must go on working.",
      "Undo the change, or list its name in `-Astubwright.accept`."),
  BAD_BASELINE(
      "`-Astubwright.baseline` names a released OpenRPC document, or a folder of them.",
      "Correct the path, or restore the file."),
  BAD_IMPORT(
      "An `@RpcImport` names a document among the resources or under `-Astubwright.documents`, and"
          + " methods and places that are in it.",
      "Correct the annotation, or the build's paths."),
  BAD_DOCUMENT(
      "An imported document is OpenRPC 1.x in JSON, and its references lead to it or to files"
          + " beside it.",
      "Correct the file; or in `@RpcImport`, patch that place or exclude the method."),
  STALE_IMPORT(
      "javac 17 cannot replace a record that it has loaded from an earlier build.",
      "Compile again; if this stays, take the old classes off the class path."),
  BAD_OPTION("`-Astubwright.typescript` is `true` or `false`.", "Correct the option."),
  CANNOT_WRITE(
      "Each output is written once, to the compiler's output folders.",
      "Check that those can be written, and that no other processor writes the same file."),
  OLD_JACKSON(
      "The processor uses Jackson 3, which needs `jackson-annotations` 2.21 or later.",
      "Set `com.fasterxml.jackson.core:jackson-annotations` to that in the build's dependency"
          + " management, or add it to the processor path."),
  INTERNAL_ERROR(
      "The processor failed in a way that it did not foresee.",
      "Fix any other errors first; if this one stays, report it with the source that it names.");

  private final String rule;
  private final String fix;

  Problem(String rule, String fix) {
    this.rule = rule;
    this.fix = fix;
  }

  /** What stands in brackets in the message, and heads its row in the manual. */
  public String tag() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String rule() {
    return rule;
  }

  public String fix() {
    return fix;
  }

  /** The whole message, given what was found. */
  public String message(String found) {
    return message(found, fix);
  }

  /** The whole message, with a fix that suits the case better than the usual one. */
  public String message(String found, String fix) {
    String stop = found.endsWith("?") ? " " : ". ";
    return "[stubwright:" + tag() + "] " + found + stop + (rule + " " + fix).replace("`", "");
  }
}
