import type { Schemas } from '../../api/client';
import type { operations } from '../../api/schema.generated';

export type ImportKind = Schemas['ImportKind']['kind'];
export type Report = Schemas['ImportReport'];
export type CellProblem = Schemas['CellProblem'];
export type ImportOptions = NonNullable<operations['importFile']['parameters']['query']>;

/** Files as the user gave them. `id` tells them from an earlier version with the same names. */
export interface Upload {
  readonly id: number;
  readonly files: readonly File[];
}

let lastId = 0;

/** Copied into memory, so that what is imported is what was checked, even if the file is saved again meanwhile. */
export async function uploadOf(files: readonly File[]): Promise<Upload> {
  const copies = await Promise.all(files.map(async (file) => new File([await file.arrayBuffer()], file.name)));
  lastId += 1;
  return { id: lastId, files: copies };
}

/** The part of a call that carries the files. The document types a file as a string, so the body is only a stand-in. */
export function multipart({ files }: Upload): { body: { file: never }; bodySerializer: () => FormData } {
  const form = new FormData();
  for (const file of files) form.append('file', file);
  return { body: { file: files as never }, bodySerializer: () => form };
}
