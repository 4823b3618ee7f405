/** What was made of some texts. It forgets those that were not asked for lately. */
export class Recent<Value> {
  #current = new Map<string, Value>();
  #earlier = new Map<string, Value>();
  #characters = 0;

  /** It holds texts of at least `room` characters in all, and at most twice that. */
  constructor(readonly room: number) {}

  get(text: string): Value | undefined {
    const value = this.#current.get(text);
    if (value !== undefined) return value;
    const earlier = this.#earlier.get(text);
    return earlier === undefined ? undefined : this.set(text, earlier);
  }

  set(text: string, value: Value): Value {
    if (!this.#current.has(text) && (this.#characters += text.length) > this.room)
      [this.#earlier, this.#current, this.#characters] = [this.#current, new Map(), text.length];
    this.#current.set(text, value);
    return value;
  }
}
