import { afterAll, vi } from "vitest";
import { undoings } from "./clean-up.js";

afterAll(async () => {
  vi.restoreAllMocks();
  for (const undo of undoings.splice(0).reverse()) await undo();
});
