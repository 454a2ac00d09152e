package shop

import com.fasterxml.jackson.annotation.JsonCreator
import io.stubwright.*
import java.util.concurrent.CompletableFuture

/** Each method gives back what it is given. */
interface Echoes {
    fun plain(value: Plain): Plain
    fun defaults(value: Defaults): Defaults
    fun allDefaults(value: AllDefaults): AllDefaults
    fun varDefaults(value: VarDefaults): VarDefaults
    fun overloads(value: Overloads): Overloads
    fun ignored(value: Ignored): Ignored
    fun skipping(value: Skipping): Skipping
    fun checked(value: Checked): Checked
    fun wide(value: Wide): Wide
    fun many(value: Many): Many
    fun child(value: Child): Child
    fun tagged(value: Tagged): Tagged
    fun secondary(value: Secondary): Secondary
    fun made(value: Made): Made
    fun flags(value: Flags): Flags
    fun varFlags(value: VarFlags): VarFlags
    fun renamed(value: Renamed): Renamed
    fun computed(value: Computed): Computed
    fun bodyVal(value: BodyVal): BodyVal
    fun lazy(value: Lazy): Lazy
    fun internal(value: Internal): Internal
    fun internalVar(value: InternalVar): InternalVar
    fun keywordVar(value: KeywordVar): KeywordVar
    fun keywords(value: Keywords): Keywords
    fun late(value: Late): Late
    fun fields(value: Fields): Fields
    fun colour(value: Colour): Colour
    fun enums(value: Enums): Enums
    fun elements(value: Elements): Elements
    fun dense(value: Dense): Dense
    fun boxes(value: Boxes): Boxes
    fun withValue(value: WithValue): WithValue
    fun values(value: Values): Values
    fun remarks(value: Remarks): Remarks
    fun valueVar(value: ValueVar): ValueVar
    fun unsigned(value: Unsigned): Unsigned
    fun drawing(value: Drawing): Drawing
}

/** The strict rules refuse a property that is read and cannot be written. */
interface AllEchoes : Echoes {
    fun privateVal(value: PrivateVal): PrivateVal
}

@RpcService interface Strict : Echoes
@RpcService(models = Models.JACKSON_2) interface Second : AllEchoes
@RpcService(models = Models.JACKSON_3) interface Third : AllEchoes

@RpcService interface Drafts { fun draft(value: Draft): Draft }

interface Greetings {
    fun greet(name: String, title: String? = "Dr", times: Int = name.length, @RpcHeader("X-Mark") mark: String = "!"): String
    fun forget(name: String, all: Boolean = false)
    fun later(`int`: Int): CompletableFuture<Unit>
    fun find(ids: List<UserId?>): CompletableFuture<UserId?>
    @Throws(Refused::class) fun refuse(why: String = "no"): String
    fun hello(): String = greet("world")
}

@RpcError(code = 7, message = "Refused") class Refused(message: String) : Exception(message)

@RpcService interface Greeter : Greetings

open class Greeting : Greeter {
    val forgotten = mutableListOf<String>()
    override fun greet(name: String, title: String?, times: Int, mark: String) = "$title $name" + mark.repeat(times)
    override fun forget(name: String, all: Boolean) { forgotten += "$name $all" }
    override fun later(`int`: Int) = CompletableFuture.completedFuture(Unit)
    override fun find(ids: List<UserId?>) = CompletableFuture.completedFuture(ids.last())
    override fun refuse(why: String): String = throw Refused(why)
}

/** Calls the generated client as Kotlin does. */
fun callFromKotlin(transport: RpcTransport): List<Any?> {
    val client: Greeter = GreeterClient(transport)
    return listOf(client.greet("Al"), client.greet("Al", null, 1), client.hello(), client.later(1).join() === Unit)
}

// What cannot be served.
interface Suspending { suspend fun greet(name: String): String }
interface Mangled { fun find(id: UserId): String; fun `do it`() }
data class Timed(val pause: kotlin.time.Duration)
class Hidden(@JvmField val `x-id`: Int)
class Factory private constructor(val a: Int) {
    companion object { @JvmStatic @JsonCreator fun of(a: Int = 1) = Factory(a) }
}
