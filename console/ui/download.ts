import { cutShort } from '../api/failure.ts';

/** Long enough for the browser to start reading the blob. */
const KEEP_URL_MS = 60_000;

export function saveCsv(content: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type: 'text/csv' }));
  link.download = `${name}-${new Date().toISOString().slice(0, 19).replace(/\D/g, '')}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

/** Saves nothing unless all of it arrives. */
export async function saveResponse(response: Response, name: string): Promise<void> {
  const content = await response.blob().catch(() => {
    throw cutShort();
  });
  saveCsv(content, name);
}
