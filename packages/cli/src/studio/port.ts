/** A browser keeps saved work by address, so the studio comes back on the same port. */
export const DEFAULT_PORT = 7320;
