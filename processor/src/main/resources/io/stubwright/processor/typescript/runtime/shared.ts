/**
 * Makes `instanceof` hold across generated modules. Each has its own copy of the runtime's classes,
 * and of an error that two services declare, yet they may share one connection.
 */
export function share(type: Function, name: string): void {
  const brand = Symbol.for(`stubwright:${name}`);
  Object.defineProperty(type.prototype, brand, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: Function, value: unknown): boolean {
      if (typeof value !== "object" || value === null) return false;
      // A subclass inherits this method, but must not take its parent's instances for its own.
      return this === type ? brand in value : this.prototype.isPrototypeOf(value);
    },
  });
}
