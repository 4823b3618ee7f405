import { isClass } from "../../model/kinds.js";
import type { Entry, Link } from "../../model/register.js";
import { connected, remembered } from "../../model/lists.js";

/** A class of the site, or the URI of a class elsewhere. */
export type Subject = Entry | string;

export interface Node {
  subject: Subject;
  /** The arrows that leave it. */
  needs: { node: Node; indirect: boolean }[];
  neededBy: Node[];
}

/** Documents and free text are dependencies too, but no classes, so only the table has them. */
function subjectOf(link: Link): Subject | undefined {
  if (link.type === "object") return isClass(link.entry.kind) ? link.entry : link.entry.class;
  const isClassElsewhere = link.type === "external" && /\/(?:req|conf)\//.test(link.uri);
  return isClassElsewhere ? link.uri : undefined;
}

/** The classes and what they depend on, in sets that no arrow joins, the largest first. */
export function componentsOf(classes: readonly Entry[]): Node[][] {
  const nodes = new Map<Subject, Node>();
  const nodeOf = (subject: Subject): Node =>
    remembered(nodes, subject, () => ({ subject, needs: [], neededBy: [] }));
  for (const entry of classes) {
    const from = nodeOf(entry);
    const drawn = new Set<Subject | undefined>([entry, undefined]);
    for (const relation of ["dependencies", "indirectDependencies"] as const) {
      for (const subject of entry.links[relation].map(subjectOf)) {
        if (drawn.has(subject)) continue;
        drawn.add(subject);
        const node = nodeOf(subject!);
        from.needs.push({ node, indirect: relation === "indirectDependencies" });
        node.neededBy.push(from);
      }
    }
  }

  const neighbours = (node: Node): Node[] => [...node.needs.map((it) => it.node), ...node.neededBy];
  return connected(nodes.values(), neighbours).sort((one, other) => other.length - one.length);
}

/** How many ranks a layout will have, and how many places its nodes and arrows take in them. */
export function measure(component: Node[]): { depth: number; places: number } {
  const waiting = new Map(component.map((node) => [node, node.neededBy.length]));
  const ranks = new Map(component.map((node) => [node, 0]));
  const ready = component.filter((node) => node.neededBy.length === 0);
  let depth = 0;
  for (const from of ready) {
    depth = Math.max(depth, ranks.get(from)! + 1);
    for (const { node } of from.needs) {
      ranks.set(node, Math.max(ranks.get(node)!, ranks.get(from)! + 1));
      waiting.set(node, waiting.get(node)! - 1);
      if (waiting.get(node) === 0) ready.push(node);
    }
  }
  // Nodes in and past a cycle have no rank yet, so assume the worst for their arrows.
  const unranked = component.length - ready.length;
  let places = component.length;
  for (const from of component) {
    for (const { node } of from.needs) {
      places += waiting.get(node) ? unranked : ranks.get(node)! - ranks.get(from)!;
    }
  }
  return { depth, places };
}
