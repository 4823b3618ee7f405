import type { Entry, Store } from "../cache/store.js";
import type { Access } from "./access.js";
import { noDependencies, type Dependencies } from "./dependencies.js";
import { SourceFiles } from "./files.js";

/** Something that is made from source files, and serves for as long as they stay the same. */
export class KeptResult<Value> {
  /** To make it from. */
  readonly files: SourceFiles;

  constructor(
    readonly store: Store,
    readonly entry: Entry,
    access: Access,
    touched?: Set<string>,
  ) {
    this.files = new SourceFiles(access, touched, store.isOn ? noDependencies() : undefined);
  }

  get(): Value | undefined {
    const again = new SourceFiles(this.files.access, new Set(), noDependencies());
    const held = this.store.get<[Value, Dependencies]>(this.entry, ([, then]) =>
      again.confirms(then),
    );
    if (held) for (const file of again.touched) this.files.touched.add(file);
    return held?.[0];
  }

  set(value: Value): Value {
    this.store.set(this.entry, [value, this.files.dependencies]);
    return value;
  }
}
