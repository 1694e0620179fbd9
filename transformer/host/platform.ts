/** Bun and Deno offer Node's modules, but not all of their behaviour. */
export const IS_NODE = !process.versions['bun'] && !process.versions['deno'];
