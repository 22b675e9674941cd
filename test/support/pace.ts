/** Options for a test that counts seconds from the start of the map, and so cannot have joins take time. */
export const joinedAtOnce = { seed: undefined };
