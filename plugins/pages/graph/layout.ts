import { createRequire } from "node:module";
import type * as Dagre from "@dagrejs/dagre";
import { measure, type Node } from "./graph.js";
import { remembered } from "../../model/lists.js";
import type { Point } from "../../model/element.js";

/** Where the boxes and arrows of a graph go, in the order of its nodes and of their `needs`. */
interface Geometry {
  width: number;
  height: number;
  corners: Point[];
  paths: string[][];
}

export type Drawing = Geometry & { nodes: Node[] };

/** Layouts by the shape of their graph. Conformance classes often mirror requirements classes. */
export type Layouts = Map<string, Geometry>;

export const BOX = { width: 146, height: 50 };
const GAP = 10;
const COLUMNS = 7;

// Past these a picture tells a reader nothing, and the time of a layout grows faster than its size.
const MOST_NODES = 300;
const MOST_PLACES = 2_000;

/** Straight through each rank and curved between them, so that no arrow runs behind a box. */
function pathThrough(stops: Point[], axis: "x" | "y"): string {
  const at = (stop: Point, along: number): string =>
    (axis === "x" ? [along, stop.y] : [stop.x, along]).map(Math.round).join(" ");
  const size = axis === "x" ? BOX.width : BOX.height;
  const half = (Math.sign(stops[1]![axis] - stops[0]![axis]) * size) / 2;
  const curves = stops.slice(1).map((to, index) => {
    const from = stops[index]!;
    const [start, end] = [from[axis] + half, to[axis] - half];
    const middle = (start + end) / 2;
    return `${at(from, start)}C${at(from, middle)} ${at(to, middle)} ${at(to, end)}`;
  });
  return `M${curves.join("L")}`;
}

/** `arrows` has, for each node, the numbers of the nodes that it points at. */
function layOut(arrows: string[][], depth: number): Geometry {
  const dagre = createRequire(import.meta.url)("@dagrejs/dagre") as typeof Dagre;
  // Boxes are wide, so ranks are columns unless the graph is long and thin.
  const across = depth <= COLUMNS || depth * 3 <= arrows.length;
  const graph = new dagre.graphlib.Graph();
  const [rankdir, ranksep] = across ? (["LR", 56] as const) : (["TB", 40] as const);
  graph.setGraph({ rankdir, ranksep, nodesep: GAP, edgesep: 6 });
  arrows.forEach((_, from) => graph.setNode(`${from}`, { ...BOX }));
  arrows.forEach((ends, from) => ends.forEach((to) => graph.setEdge(`${from}`, to, {})));
  dagre.layout(graph);

  const centreOf = (id: string | number): Point => graph.node(`${id}`) as Point;
  const pathOf = (from: number, to: string): string => {
    const { points } = graph.edge(`${from}`, to) as { points: Point[] };
    // Every second point is a lane that is kept free through a rank; the others lie between ranks.
    const lanes = points.slice(1, -1).filter((_, index) => index % 2 === 1);
    return pathThrough([centreOf(from), ...lanes, centreOf(to)], across ? "x" : "y");
  };
  const { width, height } = graph.graph() as { width: number; height: number };
  return {
    width: Math.ceil(width),
    height: Math.ceil(height),
    corners: arrows.map((_, index) => {
      const { x, y } = centreOf(index);
      return { x: Math.round(x - BOX.width / 2), y: Math.round(y - BOX.height / 2) };
    }),
    paths: arrows.map((ends, from) => ends.map((to) => pathOf(from, to))),
  };
}

function grid(nodes: Node[]): Drawing {
  const [across, down] = [BOX.width + GAP, BOX.height + GAP];
  return {
    nodes,
    width: Math.min(nodes.length, COLUMNS) * across - GAP,
    height: Math.ceil(nodes.length / COLUMNS) * down - GAP,
    corners: nodes.map((_, index) => ({
      x: (index % COLUMNS) * across,
      y: Math.floor(index / COLUMNS) * down,
    })),
    paths: [],
  };
}

/** Draws as many components as the limits allow. Those of one node stand together in a grid. */
export function draw(
  components: Node[][],
  layouts: Layouts,
): { drawings: Drawing[]; leftOut: number } {
  let [nodesLeft, placesLeft, leftOut] = [MOST_NODES, MOST_PLACES, 0];
  const drawings: Drawing[] = [];
  const alone: Node[] = [];
  for (const nodes of components) {
    const { depth, places } = measure(nodes);
    if (nodes.length > nodesLeft || places > placesLeft) {
      leftOut += nodes.length;
      continue;
    }
    nodesLeft -= nodes.length;
    placesLeft -= places;
    if (nodes.length === 1) {
      alone.push(nodes[0]!);
      continue;
    }
    const ids = new Map(nodes.map((node, index) => [node, `${index}`]));
    const arrows = nodes.map(({ needs }) => needs.map(({ node }) => ids.get(node)!));
    const shape = arrows.join(";");
    drawings.push({ nodes, ...remembered(layouts, shape, () => layOut(arrows, depth)) });
  }
  if (alone.length > 0) drawings.push(grid(alone));
  return { drawings, leftOut };
}
