/** What was made of some texts. It forgets those that were not asked for lately. */
export class Recent<Value> {
  #current = new Map<string, Value>();
  #earlier = new Map<string, Value>();
  #size = 0;

  /** It holds at least `room` in all, and at most twice that. */
  constructor(
    readonly room: number,
    readonly sizeOf: (text: string, value: Value) => number = (text) => text.length,
  ) {}

  get(text: string): Value | undefined {
    const value = this.#current.get(text);
    if (value !== undefined) return value;
    const earlier = this.#earlier.get(text);
    return earlier === undefined ? undefined : this.set(text, earlier);
  }

  set(text: string, value: Value): Value {
    const size = this.#current.has(text) ? 0 : this.sizeOf(text, value);
    if ((this.#size += size) > this.room)
      [this.#earlier, this.#current, this.#size] = [this.#current, new Map(), size];
    this.#current.set(text, value);
    return value;
  }
}
