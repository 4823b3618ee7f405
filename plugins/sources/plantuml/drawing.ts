export const DIAGRAM_LIMITS = {
  /** Characters in the source of one diagram, and in its SVG. */
  source: 100_000,
  svg: 8 * 1024 * 1024,
  /** For one diagram, and for all those of a standard. */
  seconds: 20,
  secondsInAll: 300,
  /** For the engine's heap, and as much again for its buffers. */
  megabytes: 256,
} as const;

export interface Picture {
  svg: string;
  /** What is written in it, for those who cannot see it. */
  words: string[];
}

export interface Fault {
  /** It continues "The diagram is not drawn: ". */
  cause: string;
  /** In the diagram's source, from 0. */
  line?: number;
  hint?: string;
  isLimit?: boolean;
}

export type Drawing = Picture | Fault;
