import type { Kind } from "../model/object.js";
import { specRecord, type SpecRecord } from "../site/data-files.js";
import { objectRecord, type ObjectRecord } from "../model/records.js";
import type { Session } from "./session.js";

/** An item of the collections of objects. */
export interface CollectionItem extends ObjectRecord {
  spec: SpecRecord;
}

const COLLECTIONS: Record<string, Kind> = {
  requirements: "requirement",
  recommendations: "recommendation",
  permissions: "permission",
  requirementsClasses: "requirements-class",
  conformanceClasses: "conformance-class",
  tests: "test",
};

export function addCollections(session: Session): void {
  const { config } = session;
  config.addCollection("specs", () => session.build.plan.register.standards.map(specRecord));
  for (const [name, kind] of Object.entries(COLLECTIONS)) {
    config.addCollection(name, (): CollectionItem[] =>
      session.build.plan.register.standards.flatMap((standard) => {
        const spec = specRecord(standard);
        const entries = standard.entries.filter((entry) => entry.kind === kind);
        return entries.map((entry) => ({ ...objectRecord(entry), spec }));
      }),
    );
  }
}
