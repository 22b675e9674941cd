/** Options for a test that counts seconds or races the database, and so cannot have joins take time. */
export const joinedAtOnce = { seed: undefined };
