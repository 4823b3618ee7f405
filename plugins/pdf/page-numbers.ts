import type { Libraries } from "./libraries.js";

export interface Pagination {
  count: number;
  /** The page, from 1, of each fragment that a link in the file leads to. */
  pages: Record<string, number>;
}

/** A browser cannot say on which page an element will fall, but the PDF that it made can. */
export async function paginationOf(pdf: Uint8Array, { pdfLib }: Libraries): Promise<Pagination> {
  const { PDFArray, PDFDict, PDFDocument, PDFName } = pdfLib;
  const file = await PDFDocument.load(pdf, { updateMetadata: false });
  const numbers = new Map<unknown, number>(
    file.getPages().map(({ ref }, index) => [ref, index + 1]),
  );
  const destinations = file.catalog.lookupMaybe(PDFName.of("Dests"), PDFDict);
  const pages = (destinations?.keys() ?? []).map((name) => [
    name.decodeText(),
    numbers.get(destinations!.lookup(name, PDFArray).get(0)),
  ]);
  return { count: numbers.size, pages: Object.fromEntries(pages) };
}
