package shop

import com.fasterxml.jackson.annotation.*
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Size

data class Plain(val name: String, val age: Int, val note: String?)
data class Defaults(val name: String, val size: Int = 10, val unit: String = "kg", val note: String? = "none")
data class AllDefaults(val size: Int = 10, val twice: Int = size * 2)
data class VarDefaults(var size: Int = 10, var unit: String = "kg")
class Overloads @JvmOverloads constructor(val a: Int, val b: Int = 2, val c: Long = 3)
data class Ignored(val a: Int, @get:JsonIgnore val cache: String = "warm") { val length: Int get() = cache.length }
data class Skipping(@JsonSetter(nulls = Nulls.SKIP) val unit: String = "kg")
data class Checked(@field:NotBlank val name: String = "", val tags: List<@Size(max = 1) String> = listOf())
data class Wide(
    val a0: Int = 0, val a1: Int = 1, val a2: Int = 2, val a3: Int = 3, val a4: Int = 4, val a5: Int = 5,
    val a6: Int = 6, val a7: Int = 7, val a8: Int = 8, val a9: Int = 9, val b0: Int = 10, val b1: Int = 11,
    val b2: Int = 12, val b3: Int = 13, val b4: Int = 14, val b5: Int = 15, val b6: Int = 16, val b7: Int = 17,
    val b8: Int = 18, val b9: Int = 19, val c0: Int = 20, val c1: Int = 21, val c2: Int = 22, val c3: Int = 23,
    val c4: Int = 24, val c5: Int = 25, val c6: Int = 26, val c7: Int = 27, val c8: Int = 28, val c9: Int = 29,
    val d0: Int = 30, val d1: Int = 31, val d2: Int = 32, val d3: Int = 33)
class Many(vararg val names: String)
open class Base<T>(val item: T, val n: Int = 4) { var tag: String? = null }
class Child(item: String?, n: Int = 5, val id: UserId = UserId("e")) : Base<String?>(item, n)
open class Versioned(val version: Int)
class Draft(val title: String) : Versioned(2)
class Secondary(val a: Int, val b: String) {
    @JsonCreator constructor(b: String = "b", a: Int = 1) : this(a + 1, b)
}
class Made private constructor(val a: Int, val b: String?) {
    companion object { @JvmStatic @JsonCreator fun of(a: Int, b: String?) = Made(a + 1, b) }
}

data class Flags(val isActive: Boolean, val isOpen: Boolean?, val xCoord: Int)
class VarFlags { var isActive: Boolean = false; fun isEmpty() = true }
data class Renamed(@JsonProperty("user_name") val userName: String, @get:JsonProperty("zip_code") val zipCode: String = "0")
data class Computed(val a: Int) { val twice: Int get() = a * 2 }
data class BodyVal(val a: Int) { val twice: Int = a * 2 }
data class Lazy(val a: Int) { val twice: Int by lazy { a * 2 } }
data class Internal(val a: Int, internal val b: Int)
data class PrivateVal(val a: Int, private val b: Int = 5) { val sum: Int get() = a + b }
class InternalVar { internal var b: Int = 1; var n: Int = 0 }
class KeywordVar { var `default`: Int = 1; var `x-id`: Int = 0 }
data class Keywords(val `class`: String, val `new`: Int = 1, @get:JsonProperty("x-id") @param:JsonProperty("x-id") val `x-id`: Int = 2)
class Late { lateinit var name: String; var unit: String = "kg" }
class Fields(@JvmField val a: Int = 1, @JvmField var b: String = "b")
enum class Colour { RED, `light-blue`, `new` }
enum class Coded(@get:JsonValue val code: Int) { ONE(1), `two-two`(22) }
enum class Worded(@JsonValue val word: String) { YES("yes"), NO("no") }
enum class Shown { IN_USE; override fun toString() = "in-use" }
data class Enums(val coded: Coded = Coded.ONE, val worded: Worded = Worded.NO, val shown: Shown = Shown.IN_USE)

data class Elements(val names: List<String?>, val byKey: Map<String, Int?>, val rows: List<List<Plain?>> = listOf(), val array: Array<String?>? = null)
data class Dense(val names: List<String>, val free: Map<String, Any?> = mapOf())
data class Box<T>(val value: T, val more: List<T> = listOf())
data class Boxes(val maybe: Box<String?>, val pair: Pair<String, Int>)

@JvmInline value class UserId(val raw: String)
@JvmInline value class Count(val n: Int) { init { require(n >= 0) { "is negative" } } }
@JvmInline value class Owner(val id: UserId)
@JvmInline value class Remark(val text: String?)
data class WithValue(val id: UserId, val n: Int)
data class Values(
    @JsonProperty("c") @get:JsonProperty("c") val count: Count = Count(3),
    val maybe: Count? = null,
    val id: UserId? = UserId("u"),
    val owner: Owner? = null,
    val ids: List<UserId> = listOf(),
    val byId: Map<UserId, Count> = mapOf(),
    @get:JsonIgnore val secret: UserId = UserId("s"))
data class Tagged(@param:JsonProperty("the_id") val id: UserId = UserId("i"))
data class Remarks(val first: Remark, val second: Remark = Remark("none"))
class ValueVar { var id: UserId = UserId("a"); var n: Int = 0 }
data class Unsigned(val b: UByte = 1u, val s: UShort = 1u, val n: UInt, val l: ULong? = null)

@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
sealed interface Shape {
    @JsonTypeName("circle") data class Circle(val r: Int = 1) : Shape
    @JsonTypeName("square") data class Square(val s: Int) : Shape
}

@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
sealed class State {
    @JsonTypeName("on") data class On(val level: Int) : State()
    @JsonTypeName("off") data object Off : State()
}

data class Drawing(val shapes: List<Shape>, val state: State)
