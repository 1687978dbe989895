import { fileURLToPath } from 'node:url';

/** The gallery's own components, style sheet and scripts. The build copies them to beside the chunk that has this. */
export const UI = fileURLToPath(new URL('ui', import.meta.url));
