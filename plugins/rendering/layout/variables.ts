import nunjucks from "nunjucks";

interface Frame {
  variables: Record<string, unknown>;
  set(name: string, value: unknown, resolveUp?: boolean): void;
}

// The package's types leave this class out.
const { Frame } = nunjucks.runtime as unknown as {
  Frame: new (parent?: Frame, isolateWrites?: boolean) => Frame;
};

const LOOP_KEYS = new Map(
  ["index", "index0", "revindex", "revindex0", "first", "last", "length"].map((key) => [
    `loop.${key}`,
    key,
  ]),
);

/** Nunjucks splits seven names at their dots in each turn of a loop: a third of its whole time. */
export class QuickFrame extends Frame {
  override set(name: string, value: unknown, resolveUp?: boolean): void {
    const key = LOOP_KEYS.get(name);
    if (key) ((this.variables.loop ??= {}) as Frame["variables"])[key] = value;
    else if (resolveUp || name.includes(".")) super.set(name, value, resolveUp);
    else this.variables[name] = value;
  }

  push(isolateWrites?: boolean): QuickFrame {
    return new QuickFrame(this, isolateWrites);
  }
}
